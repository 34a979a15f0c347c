<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.baton</groupId>
    <artifactId>baton</artifactId>
    <version>${revision}</version>
    <relativePath>../../../pom.xml</relativePath>
  </parent>

  <artifactId>baton-client</artifactId>
  <name>Baton demo client</name>
  <description>The generated Java client of the API in schema/.</description>

  <dependencies>
    <dependency>
      <groupId>dev.baton</groupId>
      <artifactId>baton-client-core</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <groupId>dev.baton</groupId>
        <artifactId>baton-maven-plugin</artifactId>
        <version>${project.version}</version>
        <executions>
          <execution>
            <!-- With the phase named, `mvn clean` does not look for a plugin that is not built yet. -->
            <phase>generate-sources</phase>
            <goals><goal>generate-client</goal></goals>
            <configuration>
              <schema>${baton.root}/schema</schema>
              <packageName>dev.baton.workspaces.api</packageName>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
