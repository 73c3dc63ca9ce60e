<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.adamesh</groupId>
    <artifactId>adamesh-bundles</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>adamesh-driver-smh</artifactId>
  <packaging>bundle</packaging>
  <name>Adamesh SMH driver</name>
  <description>The line driver for commands from scripts</description>

  <properties>
    <bundle.name>io.adamesh.driver.smh</bundle.name>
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
      <groupId>io.netty</groupId>
      <artifactId>netty-codec-http</artifactId>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-core</artifactId>
      <version>${jackson.version}</version>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <groupId>org.apache.felix</groupId>
        <artifactId>maven-bundle-plugin</artifactId>
        <configuration>
          <instructions>
            <Embed-Dependency>jackson-core</Embed-Dependency>
            <_fixupmessages>"Classes found in the wrong directory";is:=ignore</_fixupmessages>
          </instructions>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
