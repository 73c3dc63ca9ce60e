<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.adamesh</groupId>
    <artifactId>adamesh-bundles</artifactId>
    <version>0.1.0</version>
    <relativePath>../../bundles</relativePath>
  </parent>

  <artifactId>adamesh-jmh</artifactId>
  <name>Adamesh microbenchmarks</name>
  <description>JMH benchmarks of the codecs and the filter chain. benchmarks/micro runs them</description>

  <properties>
    <jmh.version>1.37</jmh.version>
  </properties>

  <dependencies>
    <dependency>
      <groupId>io.adamesh</groupId>
      <artifactId>adamesh-node</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>io.adamesh</groupId>
      <artifactId>adamesh-adatcp</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>io.adamesh</groupId>
      <artifactId>adamesh-fields</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.openjdk.jmh</groupId>
      <artifactId>jmh-core</artifactId>
      <version>${jmh.version}</version>
    </dependency>
  </dependencies>

  <profiles>
    <!-- JMH's generated code would not pass the lint, so only benchmarks/micro has it made. -->
    <profile>
      <id>jmh</id>
      <build>
        <directory>${project.basedir}/target/run</directory>
        <plugins>
          <plugin>
            <artifactId>maven-compiler-plugin</artifactId>
            <configuration>
              <annotationProcessorPaths>
                <path>
                  <groupId>org.openjdk.jmh</groupId>
                  <artifactId>jmh-generator-annprocess</artifactId>
                  <version>${jmh.version}</version>
                </path>
              </annotationProcessorPaths>
            </configuration>
          </plugin>
          <plugin>
            <artifactId>maven-dependency-plugin</artifactId>
            <executions>
              <execution>
                <phase>package</phase>
                <goals>
                  <goal>build-classpath</goal>
                </goals>
                <configuration>
                  <outputFile>${project.build.directory}/classpath</outputFile>
                </configuration>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
