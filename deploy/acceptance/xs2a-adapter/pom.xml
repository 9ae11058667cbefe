<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <groupId>dev.girolane</groupId>
  <artifactId>xs2a-client</artifactId>
  <version>1</version>
  <packaging>pom</packaging>
  <description>The libraries of adorsys xs2a-adapter, an independent Berlin Group client. AdapterDrill fetches them by this file.</description>

  <dependencies>
    <dependency>
      <groupId>de.adorsys.xs2a.adapter</groupId>
      <artifactId>xs2a-adapter-service-impl</artifactId>
      <version>0.1.17</version>
    </dependency>
    <dependency>
      <groupId>commons-logging</groupId>
      <artifactId>commons-logging</artifactId>
      <version>1.2</version>
    </dependency>
  </dependencies>
</project>
