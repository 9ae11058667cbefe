<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.girolane</groupId>
    <artifactId>services</artifactId>
    <version>0.1.0-SNAPSHOT</version>
    <relativePath>../pom.xml</relativePath>
  </parent>
  <artifactId>ais-gateway</artifactId>
  <description>Everything read from a bank.</description>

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
      <artifactId>bank-client</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.girolane</groupId>
      <artifactId>tables</artifactId>
    </dependency>
    <dependency>
      <groupId>org.jsoup</groupId>
      <artifactId>jsoup</artifactId>
      <version>1.21.2</version>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.woodstox</groupId>
      <artifactId>woodstox-core</artifactId>
      <version>7.1.1</version>
    </dependency>
    <!-- Woodstox's annotations, which the compiler wants to read. -->
    <dependency>
      <groupId>biz.aQute.bnd</groupId>
      <artifactId>biz.aQute.bnd.annotation</artifactId>
      <version>6.4.0</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>dev.girolane</groupId>
      <artifactId>psd2</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
