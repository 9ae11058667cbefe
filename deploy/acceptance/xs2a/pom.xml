<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <groupId>dev.girolane</groupId>
  <artifactId>xs2a-bank</artifactId>
  <version>1</version>
  <packaging>pom</packaging>
  <description>The libraries of adorsys XS2A, an independent Berlin Group bank. Xs2aDrill fetches them by this file.</description>

  <properties>
    <xs2a.version>13.4</xs2a.version>
  </properties>

  <dependencyManagement>
    <dependencies>
      <dependency>
        <groupId>de.adorsys.psd2</groupId>
        <artifactId>xs2a</artifactId>
        <version>${xs2a.version}</version>
        <type>pom</type>
        <scope>import</scope>
      </dependency>
    </dependencies>
  </dependencyManagement>

  <dependencies>
    <dependency><groupId>de.adorsys.psd2</groupId><artifactId>xs2a-impl</artifactId><version>${xs2a.version}</version></dependency>
    <dependency><groupId>de.adorsys.psd2</groupId><artifactId>spi-stub</artifactId><version>${xs2a.version}</version></dependency>
    <dependency><groupId>de.adorsys.psd2</groupId><artifactId>consent-management-lib</artifactId><version>${xs2a.version}</version></dependency>
    <dependency><groupId>de.adorsys.psd2</groupId><artifactId>cms-db-schema</artifactId><version>${xs2a.version}</version></dependency>
    <dependency><groupId>de.adorsys.psd2</groupId><artifactId>aspsp-profile-lib</artifactId><version>${xs2a.version}</version></dependency>
    <dependency><groupId>de.adorsys.psd2</groupId><artifactId>aspsp-profile-web</artifactId><version>${xs2a.version}</version></dependency>
    <dependency><groupId>de.adorsys.psd2</groupId><artifactId>consent-psu-web</artifactId><version>${xs2a.version}</version></dependency>
    <dependency><groupId>de.adorsys.psd2</groupId><artifactId>consent-aspsp-web</artifactId><version>${xs2a.version}</version></dependency>
    <dependency><groupId>de.adorsys.psd2</groupId><artifactId>xs2a-payment-support-impl</artifactId><version>${xs2a.version}</version></dependency>
    <dependency><groupId>de.adorsys.psd2</groupId><artifactId>cms-payment-support-impl</artifactId><version>${xs2a.version}</version></dependency>
    <dependency><groupId>de.adorsys.psd2</groupId><artifactId>event-service-xs2a-impl</artifactId><version>${xs2a.version}</version></dependency>
    <dependency><groupId>de.adorsys.psd2</groupId><artifactId>event-service-aspsp-impl</artifactId><version>${xs2a.version}</version></dependency>
    <dependency><groupId>de.adorsys.psd2</groupId><artifactId>event-service-persist-db-impl</artifactId><version>${xs2a.version}</version></dependency>
    <dependency><groupId>de.adorsys.psd2</groupId><artifactId>event-service-db-report-impl</artifactId><version>${xs2a.version}</version></dependency>
    <dependency><groupId>de.adorsys.psd2</groupId><artifactId>xs2a-logger-web</artifactId><version>${xs2a.version}</version></dependency>
    <dependency><groupId>org.springframework.boot</groupId><artifactId>spring-boot-starter-web</artifactId><version>2.2.4.RELEASE</version></dependency>
    <dependency><groupId>org.springframework.boot</groupId><artifactId>spring-boot-starter-data-jpa</artifactId><version>2.2.4.RELEASE</version></dependency>
    <dependency><groupId>org.springframework.boot</groupId><artifactId>spring-boot-starter-aop</artifactId><version>2.2.4.RELEASE</version></dependency>
    <dependency><groupId>org.liquibase</groupId><artifactId>liquibase-core</artifactId><version>3.6.2</version></dependency>
    <dependency><groupId>org.postgresql</groupId><artifactId>postgresql</artifactId><version>42.7.4</version></dependency>
  </dependencies>
</project>
