<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.rotacert</groupId>
    <artifactId>rotacert-parent</artifactId>
    <version>0.2.0</version>
  </parent>

  <artifactId>rotacert-datasets</artifactId>
  <name>datasets</name>
  <description>File formats, error metrics and the rendered scene.</description>

  <dependencies>
    <dependency>
      <groupId>org.rotacert</groupId>
      <artifactId>rotacert-averaging</artifactId>
    </dependency>
    <dependency>
      <groupId>org.rotacert</groupId>
      <artifactId>rotacert-twoview</artifactId>
    </dependency>
    <dependency>
      <groupId>org.rotacert</groupId>
      <artifactId>rotacert-reconstruction</artifactId>
    </dependency>
    <dependency>
      <!-- For its exact conversions between doubles and text, which are faster than the JDK's. -->
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-core</artifactId>
    </dependency>
    <dependency>
      <groupId>com.google.code.gson</groupId>
      <artifactId>gson</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>us.hebi.matlab.mat</groupId>
      <artifactId>mfl-core</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.xerial</groupId>
      <artifactId>sqlite-jdbc</artifactId>
    </dependency>
    <dependency>
      <groupId>net.sf.geographiclib</groupId>
      <artifactId>GeographicLib-Java</artifactId>
    </dependency>
    <dependency>
      <groupId>org.locationtech.proj4j</groupId>
      <artifactId>proj4j</artifactId>
    </dependency>
    <dependency>
      <groupId>org.locationtech.proj4j</groupId>
      <artifactId>proj4j-epsg</artifactId>
    </dependency>
  </dependencies>
</project>
