package dev.baton.autoconfigure;

import dev.baton.internal.graphql.GeneratedApi;
import dev.baton.internal.graphql.plan.PlanCache;
import dev.baton.internal.limit.Admission;
import dev.baton.internal.observe.CommandTimer;
import dev.baton.internal.observe.FieldTimer;
import dev.baton.internal.observe.Meters;
import dev.baton.internal.observe.ObservabilitySettings;
import dev.baton.internal.observe.Observer;
import dev.baton.internal.observe.Span;
import dev.baton.internal.observe.Tracing;
import dev.baton.internal.transport.stream.OpenConnections;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.binder.MeterBinder;
import io.micrometer.tracing.Tracer;
import io.micrometer.tracing.propagation.Propagator;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBooleanProperty;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.boot.mongodb.autoconfigure.MongoClientSettingsBuilderCustomizer;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

/** Baton's meters, spans and slow-operation log. */
@AutoConfiguration
@ConditionalOnBean(GeneratedApi.class)
@EnableConfigurationProperties(ObservabilitySettings.class)
public final class ObservabilityAutoConfiguration {
    @Bean
    Meters batonMeters(ObservabilitySettings settings) {
        return new Meters(settings);
    }

    @Bean
    FieldTimer batonFieldWatch(GeneratedApi api, Meters meters) {
        return new FieldTimer(api.model(), meters);
    }

    @Bean
    MongoClientSettingsBuilderCustomizer batonCommandWatch(GeneratedApi api, Meters meters) {
        return client -> client.addCommandListener(new CommandTimer(api.model(), meters));
    }

    /** Development is where the development issuer is on: anyone can be anyone there, and only from this machine. */
    @Bean
    Observer batonObserver(
            Meters meters, ObservabilitySettings settings, Issuers issuers, ObjectProvider<Span.Source> tracing) {
        return new Observer(meters, settings, issuers.dev() != null, tracing.getIfAvailable());
    }

    @Bean
    @ConditionalOnBooleanProperty(name = "baton.observability.metrics", matchIfMissing = true)
    MeterBinder batonGauges(
            ObjectProvider<Admission> admissions,
            ObjectProvider<OpenConnections> open,
            ObjectProvider<PlanCache> caches) {
        return registry -> {
            admissions.ifAvailable(admission -> {
                Gauge.builder("baton.operations.running", admission::running).register(registry);
                Gauge.builder("baton.operations.waiting", admission::waiting).register(registry);
                memory("operations", admission::reserved).register(registry);
            });
            open.ifAvailable(connections -> {
                Gauge.builder("baton.connections", connections::size).register(registry);
                Gauge.builder("baton.subscriptions", connections::subscriptions).register(registry);
                memory("subscriptions", connections::bytes).register(registry);
            });
            caches.ifAvailable(plans -> memory("plans", plans::bytes).register(registry));
        };
    }

    private static Gauge.Builder<Supplier<Number>> memory(String use, Supplier<Number> bytes) {
        return Gauge.builder("baton.memory", bytes).tag("use", use).baseUnit("bytes");
    }

    /** Apart, since an application need not have these classes. */
    @Configuration(proxyBeanMethods = false)
    @ConditionalOnClass(Tracer.class)
    static final class Traces {
        @Bean
        Span.@Nullable Source batonTracing(ObjectProvider<Tracer> tracers, ObjectProvider<Propagator> propagators) {
            Tracer tracer = tracers.getIfUnique();
            return tracer == null || tracer.equals(Tracer.NOOP)
                    ? null
                    : new Tracing(tracer, propagators.getIfUnique(() -> Propagator.NOOP));
        }
    }
}
