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

  <groupId>dev.baton</groupId>
  <artifactId>baton</artifactId>
  <!-- .mvn/maven.config sets it. -->
  <version>${revision}</version>
  <packaging>pom</packaging>
  <name>Baton</name>
  <description>A Relay-compliant GraphQL API on MongoDB, generated from SDL.</description>
  <!-- Empty, so that Spring Boot's is not inherited. -->
  <licenses><license/></licenses>

  <!-- The demo follows just what it needs, as `mvn spring-boot:run` builds every module above it first. -->
  <modules>
    <module>src/model</module>
    <module>src/starter</module>
    <module>src/dev</module>
    <module>codegen/generator</module>
    <module>src/demo</module>
    <module>src/test-support</module>
    <module>src/runtime</module>
    <module>src/bom</module>
    <module>src/parent</module>
    <module>codegen/maven-plugin</module>
    <module>codegen/contract</module>
    <module>codegen/cli</module>
    <module>codegen/dist</module>
    <module>clients/typed/java</module>
    <module>clients/typed/java-demo</module>
    <module>src/it</module>
  </modules>

  <properties>
    <java.version>17</java.version>
    <spring-boot.version>4.2.0</spring-boot.version>
    <!-- DGS's federation support fails at start-up on graphql-java 26. -->
    <graphql-java.version>25.2</graphql-java.version>
    <dgs.version>12.0.1</dgs.version>
    <dgs-pagination.version>10.4.0</dgs-pagination.version>
    <dgs-codegen.version>8.6.0</dgs-codegen.version>
    <baton.root>${maven.multiModuleProjectDirectory}</baton.root>
    <!-- Only the demo turns this off, so that a bare `mvn spring-boot:run` starts it. -->
    <spring-boot.run.skip>true</spring-boot.run.skip>
    <argLine/>
  </properties>

  <dependencyManagement>
    <dependencies>
      <dependency>
        <groupId>com.graphql-java</groupId>
        <artifactId>graphql-java</artifactId>
        <version>${graphql-java.version}</version>
      </dependency>
      <!-- DGS's BOM names a version of it that Maven Central does not have. -->
      <dependency>
        <groupId>com.netflix.graphql.dgs</groupId>
        <artifactId>graphql-dgs-pagination</artifactId>
        <version>${dgs-pagination.version}</version>
      </dependency>
      <dependency>
        <groupId>com.netflix.graphql.dgs</groupId>
        <artifactId>graphql-dgs-platform-dependencies</artifactId>
        <version>${dgs.version}</version>
        <type>pom</type>
        <scope>import</scope>
      </dependency>
    </dependencies>
  </dependencyManagement>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <configuration>
          <argLine>@{argLine} -XX:TieredStopAtLevel=1 -Dsun.net.httpserver.nodelay=true</argLine>
          <!-- Tests name the manual's pages and the schemas by their paths in the repository. -->
          <workingDirectory>${baton.root}</workingDirectory>
          <trimStackTrace>true</trimStackTrace>
        </configuration>
      </plugin>

      <plugin>
        <artifactId>maven-source-plugin</artifactId>
        <executions>
          <execution>
            <goals><goal>jar-no-fork</goal></goals>
          </execution>
        </executions>
      </plugin>

      <!-- A published POM has every version spelled out, and needs no parent. -->
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>flatten-maven-plugin</artifactId>
        <version>1.7.3</version>
        <configuration>
          <outputDirectory>${project.build.directory}</outputDirectory>
          <flattenedPomFilename>${project.artifactId}.pom</flattenedPomFilename>
          <updatePomFile>true</updatePomFile>
          <pomElements>
            <name>keep</name>
            <description>keep</description>
            <profiles>remove</profiles>
          </pomElements>
        </configuration>
        <executions>
          <execution>
            <phase>prepare-package</phase>
            <goals><goal>flatten</goal></goals>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <!-- Spotless and Error Prone on all code, NullAway on sources. `mvn -Plint spotless:apply` formats. -->
    <profile>
      <id>lint</id>
      <properties>
        <errorprone>-Xplugin:ErrorProne -XepExcludedPaths:.*/target/generated.* -Xep:MissingSummary:OFF</errorprone>
        <maven.compiler.failOnWarning>true</maven.compiler.failOnWarning>
        <nullaway>-Xep:NullAway:ERROR -XepOpt:NullAway:AnnotatedPackages=dev.baton</nullaway>
      </properties>
      <build>
        <plugins>
          <plugin>
            <groupId>com.diffplug.spotless</groupId>
            <artifactId>spotless-maven-plugin</artifactId>
            <version>3.11.0</version>
            <configuration>
              <java>
                <includes>
                  <include>src/*/java/**/*.java</include>
                </includes>
                <palantirJavaFormat><version>2.103.0</version></palantirJavaFormat>
              </java>
            </configuration>
            <executions>
              <execution>
                <phase>validate</phase>
                <goals><goal>check</goal></goals>
              </execution>
            </executions>
          </plugin>
          <plugin>
            <artifactId>maven-compiler-plugin</artifactId>
            <configuration>
              <annotationProcessorPaths>
                <path>
                  <groupId>com.google.errorprone</groupId>
                  <artifactId>error_prone_core</artifactId>
                  <version>2.42.0</version>
                </path>
                <path>
                  <groupId>com.uber.nullaway</groupId>
                  <artifactId>nullaway</artifactId>
                  <version>0.14.4</version>
                </path>
              </annotationProcessorPaths>
              <compilerArgs>
                <arg>-XDcompilePolicy=simple</arg>
                <arg>--should-stop=ifError=FLOW</arg>
                <arg>-Xmaxwarns</arg>
                <arg>500</arg>
                <arg>${errorprone} ${nullaway}</arg>
              </compilerArgs>
            </configuration>
            <executions>
              <execution>
                <id>default-testCompile</id>
                <configuration>
                  <compilerArgs combine.self="override">
                    <arg>-XDcompilePolicy=simple</arg>
                    <arg>--should-stop=ifError=FLOW</arg>
                    <arg>${errorprone} -Xep:NullAway:OFF -XepOpt:NullAway:AnnotatedPackages=dev.baton</arg>
                  </compilerArgs>
                </configuration>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
