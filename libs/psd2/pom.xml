<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.girolane</groupId>
    <artifactId>girolane</artifactId>
    <version>0.1.0-SNAPSHOT</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>
  <artifactId>psd2</artifactId>
  <description>What the public PSD2 payment and account APIs share: headers, errors and authorisations.</description>

  <dependencies>
    <dependency>
      <groupId>dev.girolane</groupId>
      <artifactId>web</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.girolane</groupId>
      <artifactId>bank-client</artifactId>
    </dependency>
  </dependencies>
</project>
