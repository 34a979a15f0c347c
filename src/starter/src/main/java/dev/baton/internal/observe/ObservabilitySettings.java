package dev.baton.internal.observe;

import java.time.Duration;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;

/**
 * What Baton tells of its work.
 *
 * @param metrics Whether Baton records its own meters.
 * @param metricsScope Scope that a token needs for /actuator/prometheus and /actuator/metrics. When empty, any token will do.
 * @param operationNames Most operation names that become labels. Later ones count as "(other)".
 * @param slowOperation Time from which an operation is logged. Zero turns the log off.
 * @param tracingOnDemand Whether the tracing libraries stay unloaded until a setting mentions tracing.
 */
@ConfigurationProperties("baton.observability")
public record ObservabilitySettings(
        @DefaultValue("true") boolean metrics,
        @DefaultValue("metrics:read") String metricsScope,
        @DefaultValue("100") int operationNames,
        @DefaultValue("1s") Duration slowOperation,
        @DefaultValue("false") boolean tracingOnDemand) {
    public ObservabilitySettings {
        if (operationNames < 0 || slowOperation.isNegative()) {
            throw new IllegalArgumentException(
                    "baton.observability.operation-names and slow-operation must not be negative");
        }
    }
}
