package dev.baton.federation;

import com.netflix.graphql.dgs.internal.EntityFetcherRegistry;
import dev.baton.internal.error.SetupException;
import dev.baton.internal.federation.Entities;
import dev.baton.internal.federation.FederationProperties;
import dev.baton.internal.federation.ServiceSdl;
import dev.baton.internal.federation.TeamEntities;
import dev.baton.internal.graphql.GeneratedApi;
import dev.baton.internal.graphql.SchemaVariant;
import dev.baton.internal.graphql.error.Errors;
import graphql.schema.FieldCoordinates;
import java.util.List;
import java.util.Set;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBean;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.boot.graphql.autoconfigure.GraphQlSourceBuilderCustomizer;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Condition;
import org.springframework.context.annotation.ConditionContext;
import org.springframework.context.annotation.Conditional;
import org.springframework.core.env.Environment;
import org.springframework.core.io.ClassPathResource;
import org.springframework.core.type.AnnotatedTypeMetadata;

/** Runs the subgraph's schema. DGS adds federation's own types and fields to it, and these beans serve them. */
@AutoConfiguration(
        afterName = "dev.baton.autoconfigure.BatonAutoConfiguration",
        beforeName = "com.netflix.graphql.dgs.springgraphql.autoconfig.DgsSpringGraphQLAutoConfiguration")
@ConditionalOnBean(GeneratedApi.class)
@Conditional(FederationAutoConfiguration.Enabled.class)
@EnableConfigurationProperties(FederationProperties.class)
public final class FederationAutoConfiguration {
    private static final String SCHEMA = "subgraph.graphql";

    @Bean
    SchemaVariant batonSubgraphSchema(GeneratedApi api, Environment environment) {
        if (!new ClassPathResource(api.resources() + "/" + SCHEMA).exists()) {
            throw new SetupException(
                    "baton.federation.enabled is on, but the schema defines its own @key, @shareable, @link, @tag or @inaccessible.",
                    "Rename your directive, or remove its definition if it is federation's: Baton knows those.");
        }
        if (!environment.getProperty("dgs.graphql.federation.enabled", Boolean.class, true)) {
            throw new SetupException(
                    "baton.federation.enabled is on, but dgs.graphql.federation.enabled is off.",
                    "Remove dgs.graphql.federation.enabled.");
        }
        return new SchemaVariant(
                SCHEMA,
                Set.of(
                        FieldCoordinates.coordinates("Query", "_entities"),
                        FieldCoordinates.coordinates("Query", "_service"),
                        ServiceSdl.FIELD));
    }

    @Bean
    Entities batonEntities(GeneratedApi api, Errors errors, EntityFetcherRegistry registry, ApplicationContext beans) {
        return new Entities(api.model(), errors, new TeamEntities(registry, beans));
    }

    @Bean
    SmartInitializingSingleton batonEntityCheck(
            GeneratedApi api, EntityFetcherRegistry registry, ApplicationContext beans) {
        return () -> new TeamEntities(registry, beans).requireNoneOf(api.model());
    }

    @Bean
    GraphQlSourceBuilderCustomizer batonServiceSdl(FederationProperties settings) {
        return source -> source.typeVisitors(List.of(new ServiceSdl(settings.node())));
    }

    /** Reads the setting as DGS reads its own, which follows it: "on" and "yes" count too. */
    static final class Enabled implements Condition {
        @Override
        public boolean matches(ConditionContext context, AnnotatedTypeMetadata metadata) {
            return context.getEnvironment().getProperty("baton.federation.enabled", Boolean.class, false);
        }
    }
}
