<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.akelab</groupId>
    <artifactId>akelab-parent</artifactId>
    <version>0.1.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>akelab-lab-files</artifactId>
  <description>Lab files, subscriber files, JSON, and the options that all commands share.</description>

  <dependencies>
    <dependency>
      <groupId>io.akelab</groupId>
      <artifactId>akelab-lab-client</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>io.akelab</groupId>
      <artifactId>akelab-arpf-service</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>info.picocli</groupId>
      <artifactId>picocli</artifactId>
    </dependency>
    <dependency>
      <groupId>org.snakeyaml</groupId>
      <artifactId>snakeyaml-engine</artifactId>
    </dependency>
    <dependency>
      <groupId>com.google.code.gson</groupId>
      <artifactId>gson</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-csv</artifactId>
    </dependency>
  </dependencies>

  <build>
    <resources>
      <resource>
        <directory>src/main/resources</directory>
      </resource>
      <resource>
        <!-- Their comments are the text of the step commands' help and of the JSON Schema. -->
        <directory>../../proto/src/main/proto</directory>
        <includes>
          <include>akelab/control/**</include>
        </includes>
      </resource>
    </resources>
  </build>
</project>
