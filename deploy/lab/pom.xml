<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
  xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.wisense</groupId>
    <artifactId>wisense</artifactId>
    <version>0.3.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>wisense-lab</artifactId>
  <description>The commands that simulate and measure: simulate, evaluate and bench.</description>

  <dependencies>
    <dependency>
      <groupId>io.wisense</groupId>
      <artifactId>wisense-cli</artifactId>
    </dependency>
    <dependency>
      <groupId>io.wisense</groupId>
      <artifactId>wisense-schemas</artifactId>
      <type>test-jar</type>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
