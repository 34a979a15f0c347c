package dev.baton.autoconfigure;

import dev.baton.internal.error.SetupException;
import dev.baton.internal.graphql.GeneratedApi;
import org.springframework.beans.factory.support.BeanDefinitionRegistryPostProcessor;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBean;
import org.springframework.boot.web.context.reactive.ReactiveWebApplicationContext;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.Bean;

/** Sees that no setting of Spring or DGS opens a GraphQL transport that skips Baton's token check and limits. */
@AutoConfiguration
@ConditionalOnBean(GeneratedApi.class)
public final class TransportGuardAutoConfiguration {
    private static final String SOCKET_ROUTE = "graphQlWebSocketMapping";
    private static final String RSOCKET_ROUTE = "graphQlRSocketController";

    @Bean
    static BeanDefinitionRegistryPostProcessor batonOnlyOwnTransports(ApplicationContext context) {
        return beans -> {
            // Baton's socket serves that path instead.
            if (beans.containsBeanDefinition(SOCKET_ROUTE)) {
                beans.removeBeanDefinition(SOCKET_ROUTE);
            }
            if (beans.containsBeanDefinition(RSOCKET_ROUTE)) {
                throw new SetupException(
                        "spring.graphql.rsocket.mapping would serve the API without Baton's token check and limits.",
                        "Remove that setting, and use HTTP or a WebSocket.");
            }
            if (context instanceof ReactiveWebApplicationContext) {
                throw new SetupException(
                        "A reactive web application would serve the API without Baton's token check and limits.",
                        "Set spring.main.web-application-type=servlet.");
            }
        };
    }
}
