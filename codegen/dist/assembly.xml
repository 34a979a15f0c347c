<?xml version="1.0" encoding="UTF-8"?>
<!-- target/baton-cli.jar has its libraries nested inside, which is far quicker to build than a merged jar. -->
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0">
  <id>cli</id>
  <formats><format>jar</format></formats>
  <includeBaseDirectory>false</includeBaseDirectory>

  <dependencySets>
    <dependencySet>
      <scope>test</scope>
      <useProjectArtifact>false</useProjectArtifact>
      <includes><include>org.springframework.boot:spring-boot-loader</include></includes>
      <unpack>true</unpack>
      <unpackOptions><includes><include>org/**</include><include>META-INF/services/**</include></includes></unpackOptions>
    </dependencySet>
    <dependencySet>
      <scope>runtime</scope>
      <useProjectArtifact>false</useProjectArtifact>
      <outputDirectory>BOOT-INF/lib</outputDirectory>
      <!-- graphql-dgs-codegen names DGS's annotations, and needs none of what DGS runs on. -->
      <excludes>
        <exclude>com.jayway.jsonpath:*</exclude>
        <exclude>io.micrometer:*</exclude>
        <exclude>io.projectreactor:*</exclude>
        <exclude>net.minidev:*</exclude>
        <exclude>org.jetbrains.kotlinx:kotlinx-coroutines-*</exclude>
        <exclude>org.springframework:*</exclude>
        <exclude>org.springframework.boot:*</exclude>
      </excludes>
    </dependencySet>
    <!-- For `init` and `upgrade`, which put them into a project's vendor/. Each jar holds its own POM. -->
    <dependencySet>
      <scope>test</scope>
      <useProjectArtifact>false</useProjectArtifact>
      <includes><include>dev.baton:*</include></includes>
      <outputDirectory>BOOT-INF/classes/dev/baton/codegen/cli/artifacts</outputDirectory>
      <outputFileNameMapping>${artifact.artifactId}.${artifact.extension}</outputFileNameMapping>
    </dependencySet>
  </dependencySets>
</assembly>
