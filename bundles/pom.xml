<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.adamesh</groupId>
    <artifactId>adamesh</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>adamesh-bundles</artifactId>
  <packaging>pom</packaging>
  <name>Adamesh bundles</name>

  <modules>
    <module>api</module>
    <module>adatcp</module>
    <module>fields</module>
    <module>deck</module>
    <module>node</module>
    <module>operator</module>
    <module>driver-tcpx</module>
    <module>driver-ssl</module>
    <module>driver-tcpi</module>
    <module>driver-smh</module>
    <module>gateway</module>
    <module>database</module>
    <module>saf-kernel</module>
    <module>netsaf</module>
    <module>adasaf</module>
    <module>coordinator</module>
    <module>cas</module>
    <module>avi</module>
    <module>afp</module>
    <module>atm</module>
    <module>ues</module>
    <module>cli</module>
    <module>hawtio</module>
    <module>web</module>
    <module>jmx-connector</module>
  </modules>

  <dependencies>
    <dependency>
      <groupId>org.jspecify</groupId>
      <artifactId>jspecify</artifactId>
      <version>1.0.1</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.osgi</groupId>
      <artifactId>osgi.core</artifactId>
      <version>8.0.0</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.osgi</groupId>
      <artifactId>osgi.annotation</artifactId>
      <version>8.1.0</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.osgi</groupId>
      <artifactId>org.osgi.service.component.annotations</artifactId>
      <version>1.5.1</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-api</artifactId>
      <version>${slf4j.version}</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-simple</artifactId>
      <version>${slf4j.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.junit.jupiter</groupId>
      <artifactId>junit-jupiter</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.assertj</groupId>
      <artifactId>assertj-core</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.awaitility</groupId>
      <artifactId>awaitility</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <!-- The plugin exports every package that has no "internal" in its name. -->
      <plugin>
        <groupId>org.apache.felix</groupId>
        <artifactId>maven-bundle-plugin</artifactId>
        <configuration>
          <instructions>
            <Bundle-SymbolicName>${bundle.name}</Bundle-SymbolicName>
            <Import-Package>!org.jspecify.*,*</Import-Package>
            <_noimportjava>true</_noimportjava>
            <!-- Services that are registered by hand have no capability, and a feature that required them would not resolve. -->
            <_dsannotations-options>norequirements</_dsannotations-options>
          </instructions>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
