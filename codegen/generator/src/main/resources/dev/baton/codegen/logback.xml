<!-- graphql-dgs-codegen logs a line for every type that it writes. -->
<configuration>
  <appender name="console" class="ch.qos.logback.core.ConsoleAppender">
    <!-- Standard output may be a draft of SDL. -->
    <target>System.err</target>
    <encoder><pattern>[%level] %message%n</pattern></encoder>
  </appender>
  <root level="warn"><appender-ref ref="console"/></root>
</configuration>
