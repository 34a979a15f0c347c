<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.baton</groupId>
    <artifactId>baton-parent</artifactId>
    <version>{{version}}</version>
    <relativePath>vendor/dev/baton/baton-parent/{{version}}/baton-parent-{{version}}.pom</relativePath>
  </parent>

  <groupId>{{package}}</groupId>
  <artifactId>{{name}}</artifactId>
  <version>1.0-SNAPSHOT</version>

  <dependencies>
    <dependency>
      <groupId>dev.baton</groupId>
      <artifactId>baton-runtime</artifactId>
    </dependency>
    <dependency>
      <groupId>org.junit.jupiter</groupId>
      <artifactId>junit-jupiter</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <finalName>{{name}}</finalName>
    <plugins>
      <plugin>
        <groupId>org.springframework.boot</groupId>
        <artifactId>spring-boot-maven-plugin</artifactId>
      </plugin>
    </plugins>
  </build>

  <!-- Baton itself comes from vendor/. Remove these and the relativePath once your own repository has it. -->
  <repositories>
    <repository>
      <id>baton-vendor</id>
      <url>${project.baseUri}vendor</url>
      <releases><enabled>false</enabled></releases>
      <snapshots><updatePolicy>always</updatePolicy></snapshots>
    </repository>
  </repositories>
  <pluginRepositories>
    <pluginRepository>
      <id>baton-vendor</id>
      <url>${project.baseUri}vendor</url>
      <releases><enabled>false</enabled></releases>
      <snapshots><updatePolicy>always</updatePolicy></snapshots>
    </pluginRepository>
  </pluginRepositories>
</project>
