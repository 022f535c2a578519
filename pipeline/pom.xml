<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.rotacert</groupId>
    <artifactId>rotacert-parent</artifactId>
    <version>0.2.0</version>
  </parent>

  <artifactId>rotacert-pipeline</artifactId>
  <name>pipeline</name>
  <description>Photos to certified rotations in one call.</description>

  <dependencies>
    <dependency>
      <groupId>org.rotacert</groupId>
      <artifactId>rotacert-features</artifactId>
    </dependency>
    <dependency>
      <groupId>org.rotacert</groupId>
      <artifactId>rotacert-twoview</artifactId>
    </dependency>
    <dependency>
      <groupId>org.rotacert</groupId>
      <artifactId>rotacert-marginalize</artifactId>
    </dependency>
    <dependency>
      <groupId>org.rotacert</groupId>
      <artifactId>rotacert-averaging</artifactId>
    </dependency>
    <dependency>
      <groupId>org.rotacert</groupId>
      <artifactId>rotacert-reconstruction</artifactId>
    </dependency>
    <dependency>
      <groupId>org.rotacert</groupId>
      <artifactId>rotacert-datasets</artifactId>
    </dependency>
    <dependency>
      <!-- Its version is not managed for all modules, since Spark runs only with its own. -->
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-databind</artifactId>
      <version>2.23.0</version>
    </dependency>
    <dependency>
      <groupId>de.javagl</groupId>
      <artifactId>jgltf-model-builder</artifactId>
    </dependency>
  </dependencies>
</project>
