package dev.baton.autoconfigure;

import com.mongodb.client.MongoClient;
import dev.baton.internal.graphql.GeneratedApi;
import dev.baton.internal.store.HealthMonitor;
import dev.baton.internal.store.Store;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnSingleCandidate;
import org.springframework.boot.availability.ApplicationAvailability;
import org.springframework.boot.availability.AvailabilityState;
import org.springframework.boot.availability.ReadinessState;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.boot.health.application.ReadinessStateHealthIndicator;
import org.springframework.boot.health.autoconfigure.actuate.endpoint.AvailabilityProbesAutoConfiguration;
import org.springframework.boot.health.autoconfigure.application.AvailabilityHealthContributorAutoConfiguration;
import org.springframework.boot.health.autoconfigure.contributor.ConditionalOnEnabledHealthIndicator;
import org.springframework.boot.health.contributor.Health;
import org.springframework.boot.health.contributor.HealthIndicator;
import org.springframework.boot.mongodb.autoconfigure.MongoAutoConfiguration;
import org.springframework.boot.mongodb.autoconfigure.health.MongoHealthContributorAutoConfiguration;
import org.springframework.context.annotation.Bean;

/** Watches the database, and has the health probes tell what was seen. */
@AutoConfiguration(
        after = MongoAutoConfiguration.class,
        before = {
            MongoHealthContributorAutoConfiguration.class,
            AvailabilityHealthContributorAutoConfiguration.class,
            AvailabilityProbesAutoConfiguration.class
        })
@ConditionalOnBean(GeneratedApi.class)
@EnableConfigurationProperties(OutageProperties.class)
public final class OutageAutoConfiguration {
    @Bean
    HealthMonitor batonPulse(Store store, OutageProperties outage) {
        if (!store.embedded()) {
            store.health().watch(outage.after());
        }
        return store.health();
    }

    /** In place of Spring Boot's, whose command has no time limit and so never returns from a frozen server. */
    @Bean
    @ConditionalOnEnabledHealthIndicator("mongodb")
    @ConditionalOnSingleCandidate(MongoClient.class)
    @ConditionalOnMissingBean(name = {"mongoHealthIndicator", "mongoHealthContributor"})
    HealthIndicator mongoHealthIndicator(HealthMonitor health) {
        return () -> (health.down() ? Health.down() : Health.up()).build();
    }

    /** Naming "mongo" in the readiness group instead would stop an application that has turned that indicator off. */
    @Bean
    @ConditionalOnEnabledHealthIndicator("mongodb")
    @ConditionalOnMissingBean(name = "readinessStateHealthIndicator")
    ReadinessStateHealthIndicator readinessStateHealthIndicator(
            ApplicationAvailability availability, HealthMonitor health) {
        return new ReadinessStateHealthIndicator(availability) {
            @Override
            protected AvailabilityState getState(ApplicationAvailability application) {
                return health.down() ? ReadinessState.REFUSING_TRAFFIC : super.getState(application);
            }
        };
    }
}
