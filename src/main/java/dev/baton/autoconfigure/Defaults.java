package dev.baton.autoconfigure;

import java.util.Map;
import org.springframework.boot.EnvironmentPostProcessor;
import org.springframework.boot.SpringApplication;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.core.env.MapPropertySource;

/** Sets what Baton needs of DGS and Spring Boot, below every setting of the application's own. */
public final class Defaults implements EnvironmentPostProcessor {
    @Override
    public void postProcessEnvironment(ConfigurableEnvironment environment, SpringApplication application) {
        environment
                .getPropertySources()
                .addLast(new MapPropertySource(
                        "batonDefaults",
                        Map.of(
                                "server.port", "${PORT:8080}",
                                "dgs.graphql.federation.enabled", "false",
                                "dgs.graphql.graphiql.enabled", "false",
                                "dgs.springgraphql.pagination.enabled", "false",
                                "spring.graphql.schema.inspection.enabled", "false",
                                "spring.mongodb.representation.uuid", "standard",
                                "logging.level.org.mongodb.driver", "warn",
                                "logging.level.de.bwaldvogel", "off")));
    }
}
