package dev.baton.autoconfigure;

import java.util.HashMap;
import java.util.Map;
import org.springframework.boot.EnvironmentPostProcessor;
import org.springframework.boot.SpringApplication;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.core.env.MapPropertySource;

/** Sets what Baton needs of DGS and Spring Boot, below every setting of the application's own. */
public final class Defaults implements EnvironmentPostProcessor {
    private static final Map<String, Object> SETTINGS = Map.ofEntries(
            Map.entry("server.port", "${PORT:8080}"),
            Map.entry("dgs.graphql.federation.enabled", "${baton.federation.enabled:false}"),
            Map.entry("dgs.graphql.graphiql.enabled", "false"),
            Map.entry("dgs.springgraphql.pagination.enabled", "false"),
            Map.entry("spring.graphql.schema.inspection.enabled", "false"),
            Map.entry("spring.mongodb.representation.uuid", "standard"),
            // Each costs time on every request, and no route shows what they record until a team exposes one.
            Map.entry("management.observations.enable.all", "false"),
            Map.entry("management.metrics.mongodb.command.enabled", "false"),
            Map.entry("management.metrics.mongodb.connectionpool.enabled", "false"),
            // More than may run and wait together, so that some are always free to refuse and to answer for health.
            Map.entry("server.tomcat.threads.max", "400"),
            Map.entry("server.tomcat.accept-count", "1024"),
            Map.entry("logging.level.org.mongodb.driver", "warn"),
            Map.entry("logging.level.de.bwaldvogel", "off"));

    @Override
    public void postProcessEnvironment(ConfigurableEnvironment environment, SpringApplication application) {
        Map<String, Object> settings = new HashMap<>(SETTINGS);
        if (TracingOnDemand.asked(environment)) {
            // The spans of requests that come in and go out, between which Baton's own lie.
            settings.put("management.observations.enable.http", "true");
        } else if (TracingOnDemand.off(environment)) {
            // Spring Boot would keep a blank for a trace's id in every log line.
            settings.put("logging.pattern.correlation", "");
        }
        environment.getPropertySources().addLast(new MapPropertySource("batonDefaults", settings));
    }
}
