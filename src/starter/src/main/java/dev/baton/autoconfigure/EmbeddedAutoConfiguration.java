package dev.baton.autoconfigure;

import com.mongodb.client.MongoClient;
import dev.baton.internal.error.SetupException;
import dev.baton.internal.graphql.GeneratedApi;
import java.nio.file.Path;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.mongodb.autoconfigure.MongoAutoConfiguration;
import org.springframework.boot.mongodb.autoconfigure.MongoConnectionDetails;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Condition;
import org.springframework.context.annotation.ConditionContext;
import org.springframework.context.annotation.Conditional;
import org.springframework.core.env.Environment;
import org.springframework.core.io.ResourceLoader;
import org.springframework.core.type.AnnotatedTypeMetadata;

/** Runs the embedded database when the application names no other. */
@AutoConfiguration(before = MongoAutoConfiguration.class)
@Conditional(EmbeddedAutoConfiguration.NoDatabaseNamed.class)
@ConditionalOnBean(GeneratedApi.class)
@ConditionalOnMissingBean({MongoConnectionDetails.class, MongoClient.class})
public final class EmbeddedAutoConfiguration {
    @Bean
    DevTools.Database batonEmbeddedDatabase(
            BatonProperties settings, Environment environment, ResourceLoader application) {
        if (!settings.embedded()) {
            RealDatabaseSigns.requireNone(environment);
        }
        return DevTools.find(application)
                .orElseThrow(
                        () -> new SetupException(
                                "No database is named, and the embedded one is not on the class path.",
                                "Set spring.mongodb.uri. To develop without a MongoDB, add the dependency dev.baton:baton-dev."))
                .startDatabase(Path.of(settings.dataDir()));
    }

    @Bean
    MongoConnectionDetails batonEmbeddedConnection(DevTools.Database database) {
        return database::connectionString;
    }

    static final class NoDatabaseNamed implements Condition {
        @Override
        public boolean matches(ConditionContext context, AnnotatedTypeMetadata metadata) {
            Environment environment = context.getEnvironment();
            return !environment.containsProperty("spring.mongodb.uri")
                    && !environment.containsProperty("spring.mongodb.host");
        }
    }
}
