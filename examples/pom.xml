<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.springframework.boot</groupId>
    <artifactId>spring-boot-starter-parent</artifactId>
    <version>4.2.0</version>
    <relativePath/>
  </parent>

  <groupId>example</groupId>
  <artifactId>examples</artifactId>
  <version>1.0-SNAPSHOT</version>
  <packaging>pom</packaging>
  <description>What the examples share, as the services of a company share a parent POM.</description>

  <modules>
    <module>dashboard</module>
    <module>library</module>
    <module>fights</module>
    <module>people</module>
    <module>conduit</module>
    <module>shop</module>
    <module>travel/listings</module>
    <module>travel/bookings</module>
  </modules>

  <properties>
    <!-- The version in this repository's .mvn/maven.config. Outside the repository, spell it out. -->
    <baton.version>${revision}</baton.version>
    <!-- DGS does not start on the version that Spring Boot's parent chooses. -->
    <graphql-java.version>25.2</graphql-java.version>
  </properties>

  <dependencyManagement>
    <dependencies>
      <dependency>
        <groupId>dev.baton</groupId>
        <artifactId>baton-bom</artifactId>
        <version>${baton.version}</version>
        <type>pom</type>
        <scope>import</scope>
      </dependency>
    </dependencies>
  </dependencyManagement>

  <dependencies>
    <dependency>
      <groupId>dev.baton</groupId>
      <artifactId>baton-starter</artifactId>
    </dependency>
    <!-- The examples are for trying, so their jars keep the embedded database and the development issuer. -->
    <dependency>
      <groupId>dev.baton</groupId>
      <artifactId>baton-dev</artifactId>
      <scope>runtime</scope>
    </dependency>
  </dependencies>

  <build>
    <finalName>${project.artifactId}</finalName>
    <pluginManagement>
      <plugins>
        <plugin>
          <groupId>dev.baton</groupId>
          <artifactId>baton-maven-plugin</artifactId>
          <version>${baton.version}</version>
          <executions>
            <execution>
              <goals><goal>generate</goal></goals>
            </execution>
          </executions>
        </plugin>
      </plugins>
    </pluginManagement>
  </build>
</project>
