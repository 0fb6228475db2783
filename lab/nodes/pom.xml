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

  <artifactId>akelab-lab-nodes</artifactId>
  <description>Makes each kind of node. It is the only module that knows them all.</description>

  <dependencies>
    <dependency>
      <groupId>io.akelab</groupId>
      <artifactId>akelab-arpf-service</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>io.akelab</groupId>
      <artifactId>akelab-ausf-service</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>io.akelab</groupId>
      <artifactId>akelab-amf-service</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>io.akelab</groupId>
      <artifactId>akelab-upf-service</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>io.akelab</groupId>
      <artifactId>akelab-gnb-node</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>io.akelab</groupId>
      <artifactId>akelab-ue-sim</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
