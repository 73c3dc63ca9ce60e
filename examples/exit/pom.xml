<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <!-- The parent brings the annotations of OSGi and the settings of the bundle plugin. -->
  <parent>
    <groupId>io.adamesh</groupId>
    <artifactId>adamesh-bundles</artifactId>
    <version>0.1.0</version>
    <relativePath>../../bundles</relativePath>
  </parent>

  <artifactId>adamesh-example-exit</artifactId>
  <packaging>bundle</packaging>
  <name>Adamesh example exit</name>
  <description>A call exit that refuses deletes before a call, and counts responses after it</description>

  <properties>
    <bundle.name>io.adamesh.examples.exit</bundle.name>
  </properties>

  <dependencies>
    <dependency>
      <groupId>io.adamesh</groupId>
      <artifactId>adamesh-api</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
