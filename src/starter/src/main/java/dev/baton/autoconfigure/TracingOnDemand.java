package dev.baton.autoconfigure;

import java.util.List;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.autoconfigure.AutoConfigurationImportFilter;
import org.springframework.boot.autoconfigure.AutoConfigurationMetadata;
import org.springframework.boot.context.properties.source.ConfigurationPropertyName;
import org.springframework.boot.context.properties.source.ConfigurationPropertySources;
import org.springframework.boot.context.properties.source.ConfigurationPropertyState;
import org.springframework.context.EnvironmentAware;
import org.springframework.core.env.Environment;

/** Keeps Spring Boot from starting OpenTelemetry, which it would do with nowhere to send a span, until a setting asks. */
final class TracingOnDemand implements AutoConfigurationImportFilter, EnvironmentAware {
    private static final List<String> SETTINGS =
            List.of("management.tracing", "management.opentelemetry", "management.otlp", "management.zipkin", "otel");
    private static final List<String> PACKAGES =
            List.of("org.springframework.boot.micrometer.tracing.", "org.springframework.boot.opentelemetry.");

    private boolean off;

    static boolean asked(Environment environment) {
        return StreamSupport.stream(
                        ConfigurationPropertySources.get(environment).spliterator(), false)
                .anyMatch(source -> SETTINGS.stream()
                        .anyMatch(prefix -> source.containsDescendantOf(ConfigurationPropertyName.of(prefix))
                                == ConfigurationPropertyState.PRESENT));
    }

    static boolean off(Environment environment) {
        return environment.getProperty("baton.observability.tracing-on-demand", Boolean.class, false)
                && !asked(environment);
    }

    @Override
    public void setEnvironment(Environment environment) {
        off = off(environment);
    }

    @Override
    public boolean[] match(@Nullable String[] candidates, AutoConfigurationMetadata metadata) {
        boolean[] kept = new boolean[candidates.length];
        for (int i = 0; i < kept.length; i++) {
            String name = candidates[i];
            kept[i] = !off || name == null || PACKAGES.stream().noneMatch(name::startsWith);
        }
        return kept;
    }
}
