<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.baton</groupId>
    <artifactId>baton</artifactId>
    <version>${revision}</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>baton-demo</artifactId>
  <name>Baton demo</name>
  <description>The API of schema/, packaged as target/baton.jar.</description>

  <properties>
    <start-class>dev.baton.workspaces.WorkspacesApplication</start-class>
    <!-- "check" fails the build when clients/schema.graphql or docs/demo-access.md is stale; "write" renews them. -->
    <baton.export>check</baton.export>
    <baton.out>${project.build.directory}/generated-sources/baton</baton.out>
    <spring-boot.run.skip>false</spring-boot.run.skip>
    <maven.source.skip>true</maven.source.skip>
    <maven.deploy.skip>true</maven.deploy.skip>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.baton</groupId>
      <artifactId>baton-starter</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>dev.baton</groupId>
      <artifactId>baton-dev</artifactId>
      <version>${project.version}</version>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>org.springframework.boot</groupId>
      <artifactId>spring-boot-micrometer-tracing-opentelemetry</artifactId>
    </dependency>
    <dependency>
      <groupId>io.micrometer</groupId>
      <artifactId>micrometer-tracing-bridge-otel</artifactId>
    </dependency>
    <dependency>
      <groupId>io.opentelemetry</groupId>
      <artifactId>opentelemetry-exporter-otlp</artifactId>
    </dependency>
  </dependencies>

  <build>
    <finalName>baton</finalName>
    <plugins>
      <!-- Not baton-maven-plugin: under `mvn spring-boot:run`, Maven cannot load a plugin that the same run builds. -->
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>exec-maven-plugin</artifactId>
        <version>3.6.4</version>
        <dependencies>
          <dependency>
            <groupId>dev.baton</groupId>
            <artifactId>baton-generator</artifactId>
            <version>${project.version}</version>
          </dependency>
          <dependency>
            <groupId>org.slf4j</groupId>
            <artifactId>slf4j-nop</artifactId>
            <version>${slf4j.version}</version>
          </dependency>
        </dependencies>
        <executions>
          <execution>
            <phase>generate-sources</phase>
            <goals><goal>java</goal></goals>
            <configuration>
              <mainClass>dev.baton.codegen.Main</mainClass>
              <includePluginDependencies>true</includePluginDependencies>
              <includeProjectDependencies>false</includeProjectDependencies>
              <cleanupDaemonThreads>false</cleanupDaemonThreads>
              <arguments>
                <argument>--schema=${baton.root}/schema</argument>
                <argument>--package=dev.baton.workspaces.generated</argument>
                <argument>--out=${baton.out}</argument>
                <argument>--${baton.export}-export=${baton.root}/clients/schema.graphql</argument>
                <argument>--${baton.export}-access=${baton.root}/docs/demo-access.md</argument>
              </arguments>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>build-helper-maven-plugin</artifactId>
        <executions>
          <execution>
            <goals><goal>add-source</goal><goal>add-resource</goal></goals>
            <configuration>
              <sources><source>${baton.out}/java</source></sources>
              <resources><resource><directory>${baton.out}/resources</directory></resource></resources>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <groupId>org.springframework.boot</groupId>
        <artifactId>spring-boot-maven-plugin</artifactId>
        <configuration>
          <workingDirectory>${baton.root}</workingDirectory>
        </configuration>
        <executions>
          <!-- The module's own jar stays a plain one, which the tests of src/it depend on. -->
          <execution>
            <id>repackage</id>
            <configuration>
              <outputDirectory>${baton.root}/target</outputDirectory>
              <attach>false</attach>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
