<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.akelab</groupId>
    <artifactId>akelab-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>akelab-audit</artifactId>
  <description>What a captured run gives away, and the agreement checker.</description>

  <dependencies>
    <dependency>
      <groupId>io.akelab</groupId>
      <artifactId>akelab-proto</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>io.akelab</groupId>
      <artifactId>akelab-crypto</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>io.akelab</groupId>
      <artifactId>akelab-nas-codec</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>io.akelab</groupId>
      <artifactId>akelab-spi</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <!-- The lab's own variants are found at run time, as any other is. -->
      <groupId>io.akelab</groupId>
      <artifactId>akelab-variants</artifactId>
      <version>${project.version}</version>
      <scope>runtime</scope>
    </dependency>
  </dependencies>
</project>
