<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.springframework.boot</groupId>
    <artifactId>spring-boot-starter-parent</artifactId>
    <version>{{spring-boot}}</version>
    <relativePath/>
  </parent>

  <groupId>{{package}}</groupId>
  <artifactId>{{name}}</artifactId>
  <version>1.0-SNAPSHOT</version>

  <properties>
    <baton.version>{{version}}</baton.version>
    <!-- DGS does not start on the version that Spring Boot's parent chooses. -->
    <graphql-java.version>{{graphql-java}}</graphql-java.version>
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
    <!-- The embedded database and the development issuer. Being optional keeps them out of the jar. -->
    <dependency>
      <groupId>dev.baton</groupId>
      <artifactId>baton-dev</artifactId>
      <scope>runtime</scope>
      <optional>true</optional>
    </dependency>
    <dependency>
      <groupId>dev.baton</groupId>
      <artifactId>baton-test</artifactId>
      <scope>test</scope>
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
        <groupId>dev.baton</groupId>
        <artifactId>baton-maven-plugin</artifactId>
        <version>${baton.version}</version>
        <executions>
          <execution>
            <goals><goal>generate</goal></goals>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <groupId>org.springframework.boot</groupId>
        <artifactId>spring-boot-maven-plugin</artifactId>
      </plugin>
    </plugins>
  </build>

  <!-- Baton itself comes from vendor/. Remove these once your own repository has it. -->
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
