<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.girolane</groupId>
    <artifactId>services</artifactId>
    <version>0.1.0-SNAPSHOT</version>
    <relativePath>../pom.xml</relativePath>
  </parent>
  <artifactId>recurring-scheduler</artifactId>
  <description>Schedules, and one payment for each of their cycles.</description>

  <dependencies>
    <dependency>
      <groupId>dev.girolane</groupId>
      <artifactId>web</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.girolane</groupId>
      <artifactId>messaging</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.girolane</groupId>
      <artifactId>tables</artifactId>
    </dependency>
    <dependency>
      <groupId>io.quarkus</groupId>
      <artifactId>quarkus-rest-qute</artifactId>
    </dependency>
  </dependencies>
</project>
