<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.adamesh</groupId>
    <artifactId>adamesh-bundles</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>adamesh-node</artifactId>
  <packaging>bundle</packaging>
  <name>Adamesh Node</name>
  <description>Sessions, admission, the filter chain, links, routes and the target table</description>

  <properties>
    <bundle.name>io.adamesh.node</bundle.name>
  </properties>

  <dependencies>
    <dependency>
      <groupId>io.adamesh</groupId>
      <artifactId>adamesh-api</artifactId>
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
      <groupId>io.netty</groupId>
      <artifactId>netty-handler</artifactId>
    </dependency>
    <dependency>
      <groupId>io.netty</groupId>
      <artifactId>netty-transport-classes-epoll</artifactId>
    </dependency>
    <dependency>
      <groupId>io.netty</groupId>
      <artifactId>netty-transport-native-epoll</artifactId>
      <classifier>linux-x86_64</classifier>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
