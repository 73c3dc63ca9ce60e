<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.adamesh</groupId>
    <artifactId>adamesh-bundles</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>adamesh-cli</artifactId>
  <packaging>jar</packaging>
  <name>Adamesh Command line</name>
  <description>The adamesh command</description>

  <dependencies>
    <dependency>
      <groupId>io.adamesh</groupId>
      <artifactId>adamesh-adatcp</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>io.adamesh</groupId>
      <artifactId>adamesh-deck</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>io.adamesh</groupId>
      <artifactId>adamesh-fields</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-core</artifactId>
      <version>${jackson.version}</version>
    </dependency>
  </dependencies>
</project>
