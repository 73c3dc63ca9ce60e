<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.adamesh</groupId>
    <artifactId>adamesh-bundles</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>adamesh-cas</artifactId>
  <packaging>bundle</packaging>
  <name>Adamesh CAS</name>
  <description>Daemon groups, and sessions that move between their members</description>

  <properties>
    <bundle.name>io.adamesh.cas</bundle.name>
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
      <groupId>com.hazelcast</groupId>
      <artifactId>hazelcast</artifactId>
      <version>5.7.0</version>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <groupId>org.apache.felix</groupId>
        <artifactId>maven-bundle-plugin</artifactId>
        <configuration>
          <instructions>
            <!-- The group's sockets stand in for internal ones of this very version, so it stays private to this bundle. -->
            <Embed-Dependency>hazelcast</Embed-Dependency>
            <Import-Package>
              io.adamesh.*,io.netty.*,org.osgi.framework,org.slf4j,
              javax.crypto.*,javax.management.*,javax.naming.*,javax.net.*,javax.script,javax.security.auth.*,javax.sql,javax.xml.*,
              org.w3c.dom,org.xml.sax,javax.transaction.xa;resolution:=optional,sun.misc;resolution:=optional,!*
            </Import-Package>
            <_fixupmessages>"Classes found in the wrong directory";is:=ignore</_fixupmessages>
          </instructions>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
