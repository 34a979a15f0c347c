package dev.baton.autoconfigure;

import com.mongodb.MongoClientSettings;
import com.mongodb.client.MongoClient;
import dev.baton.internal.graphql.GeneratedApi;
import dev.baton.internal.store.MeteredClient;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.mongodb.autoconfigure.MongoAutoConfiguration;
import org.springframework.boot.mongodb.autoconfigure.MongoClientFactorySupport;
import org.springframework.boot.mongodb.autoconfigure.MongoClientSettingsBuilderCustomizer;
import org.springframework.context.annotation.Bean;
import org.springframework.data.mongodb.MongoDatabaseFactory;

/** Makes the MongoDB client as Spring Boot would, from the same settings and customizers, but one that meters replies. */
@AutoConfiguration(after = EmbeddedAutoConfiguration.class, before = MongoAutoConfiguration.class)
@ConditionalOnBean(GeneratedApi.class)
@ConditionalOnMissingBean({MongoClient.class, MongoDatabaseFactory.class})
public final class MongoClientAutoConfiguration {
    /** It has the name of Spring Boot's bean, which an application may ask for. */
    @Bean
    MongoClient mongo(ObjectProvider<MongoClientSettingsBuilderCustomizer> customizers, MongoClientSettings settings) {
        return new MongoClientFactorySupport<MongoClient>(
                customizers.orderedStream().toList(), MeteredClient::create) {}.createMongoClient(settings);
    }
}
