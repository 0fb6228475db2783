<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.akelab</groupId>
    <artifactId>akelab-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>akelab-nas-codec</artifactId>
  <description>Turns the lab's NAS messages into NAS-5GS, and back. Pure functions, no I/O.</description>

  <dependencies>
    <dependency>
      <groupId>io.akelab</groupId>
      <artifactId>akelab-proto</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>io.akelab</groupId>
      <artifactId>akelab-wire</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
