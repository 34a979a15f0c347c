package dev.baton.autoconfigure;

import dev.baton.internal.graphql.GeneratedApi;
import dev.baton.internal.limit.SlowClientSettings;
import dev.baton.internal.limit.http.ClientGoneFilter;
import dev.baton.internal.limit.http.Refusals;
import dev.baton.internal.limit.http.RequestBodyFilter;
import dev.baton.internal.limit.http.Spool;
import dev.baton.internal.limit.tomcat.WatchedProtocol;
import dev.baton.internal.observe.Meters;
import dev.baton.internal.transport.stream.OpenConnections;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.Filter;
import java.util.function.Supplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBooleanProperty;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnWebApplication;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.boot.servlet.filter.OrderedFormContentFilter;
import org.springframework.boot.tomcat.servlet.TomcatServletWebServerFactory;
import org.springframework.boot.web.server.WebServerFactoryCustomizer;
import org.springframework.boot.web.servlet.FilterRegistrationBean;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.core.Ordered;
import org.springframework.core.env.Environment;
import org.springframework.util.function.SingletonSupplier;
import org.springframework.util.unit.DataSize;

/** Bounds what a client can hold of the server on any route, and not only on the GraphQL endpoint. */
@AutoConfiguration(after = EndpointAutoConfiguration.class)
@ConditionalOnBean(GeneratedApi.class)
@ConditionalOnWebApplication(type = ConditionalOnWebApplication.Type.SERVLET)
public final class SlowClientAutoConfiguration {
    private static final Logger log = LoggerFactory.getLogger(SlowClientAutoConfiguration.class);

    /** Holds the form of a PUT, PATCH or DELETE to the size that Tomcat allows that of a POST. */
    @Bean
    @ConditionalOnBooleanProperty(name = "spring.mvc.formcontent.filter.enabled", matchIfMissing = true)
    FilterRegistrationBean<Filter> batonFormLimit(
            Spool.Space spools, ObjectProvider<Refusals> refusals, Environment environment) {
        long largest = Binder.get(environment)
                .bind("server.tomcat.max-http-form-post-size", DataSize.class)
                .orElseGet(() -> DataSize.ofMegabytes(2))
                .toBytes();
        // Filters are made while the server starts, which is too early for the beans that refuse.
        Supplier<Filter> limit = SingletonSupplier.of(() ->
                new RequestBodyFilter(spools, largest < 0 ? Long.MAX_VALUE : largest, refusals.getObject()).forForms())
                ::obtain;
        FilterRegistrationBean<Filter> filter = new FilterRegistrationBean<>(
                (request, response, rest) -> limit.get().doFilter(request, response, rest));
        filter.setOrder(OrderedFormContentFilter.DEFAULT_ORDER - 1);
        return filter;
    }

    @Bean
    FilterRegistrationBean<ClientGoneFilter> batonClientGone() {
        FilterRegistrationBean<ClientGoneFilter> filter = new FilterRegistrationBean<>(new ClientGoneFilter());
        // Tomcat includes the error page in a response that has begun.
        filter.setDispatcherTypes(DispatcherType.ERROR, DispatcherType.INCLUDE);
        filter.setOrder(Ordered.HIGHEST_PRECEDENCE);
        return filter;
    }

    /** Apart, since an application may run on another server. */
    @Configuration(proxyBeanMethods = false)
    @ConditionalOnClass(TomcatServletWebServerFactory.class)
    static final class OnTomcat {
        @Bean
        WebServerFactoryCustomizer<TomcatServletWebServerFactory> batonSlowClients(
                SlowClientSettings settings, ObjectProvider<OpenConnections> open, Meters meters) {
            return factory -> {
                if (!factory.getProtocol().equals(TomcatServletWebServerFactory.DEFAULT_PROTOCOL)) {
                    log.warn("Tomcat's protocol is {}, so slow clients are not cut off", factory.getProtocol());
                    return;
                }
                factory.setProtocol(WatchedProtocol.class.getName());
                Supplier<OpenConnections> connections = SingletonSupplier.of(open::getObject)::obtain;
                factory.addConnectorCustomizers(connector -> {
                    if (connector.getProtocolHandler() instanceof WatchedProtocol protocol) {
                        protocol.watch(settings, () -> connections.get().congested(), () -> meters.refusal("too_slow"));
                    }
                });
            };
        }
    }
}
