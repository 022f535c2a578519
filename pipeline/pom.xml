<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.rotacert</groupId>
    <artifactId>rotacert-parent</artifactId>
    <version>0.1.0-SNAPSHOT</version>
  </parent>

  <artifactId>rotacert-pipeline</artifactId>
  <name>pipeline</name>
  <description>Photos to certified rotations in one call, and the command line.</description>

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
      <artifactId>rotacert-datasets</artifactId>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-core</artifactId>
    </dependency>
    <dependency>
      <groupId>info.picocli</groupId>
      <artifactId>picocli</artifactId>
      <optional>true</optional>
    </dependency>
    <dependency>
      <groupId>com.google.code.gson</groupId>
      <artifactId>gson</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-enforcer-plugin</artifactId>
        <executions>
          <execution>
            <id>layers</id>
            <configuration>
              <rules>
                <bannedDependencies>
                  <includes>
                    <include>org.rotacert:rotacert-features</include>
                    <include>org.rotacert:rotacert-twoview</include>
                    <include>org.rotacert:rotacert-marginalize</include>
                    <include>org.rotacert:rotacert-averaging</include>
                    <include>org.rotacert:rotacert-datasets</include>
                  </includes>
                </bannedDependencies>
              </rules>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <!-- target/rotacert.jar runs alone. The module's own artifact stays a plain library. -->
        <artifactId>maven-shade-plugin</artifactId>
        <executions>
          <execution>
            <goals>
              <goal>shade</goal>
            </goals>
            <configuration>
              <outputFile>${project.build.directory}/rotacert.jar</outputFile>
              <createDependencyReducedPom>false</createDependencyReducedPom>
              <filters>
                <filter>
                  <artifact>*:*</artifact>
                  <excludes>
                    <exclude>**/module-info.class</exclude>
                    <exclude>META-INF/MANIFEST.MF</exclude>
                    <exclude>META-INF/maven/**</exclude>
                  </excludes>
                </filter>
              </filters>
              <transformers>
                <transformer implementation="org.apache.maven.plugins.shade.resource.ServicesResourceTransformer"/>
                <transformer implementation="org.apache.maven.plugins.shade.resource.ManifestResourceTransformer">
                  <mainClass>org.rotacert.pipeline.cli.Main</mainClass>
                  <manifestEntries>
                    <Implementation-Version>${project.version}</Implementation-Version>
                    <Multi-Release>true</Multi-Release>
                    <!-- SQLite and SCS are native code, which newer JDKs warn of unless it is declared. -->
                    <Enable-Native-Access>ALL-UNNAMED</Enable-Native-Access>
                    <!-- For VectorModule. -->
                    <Add-Exports>java.base/jdk.internal.module</Add-Exports>
                  </manifestEntries>
                </transformer>
              </transformers>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
