package dev.baton.bench.floor;

import dev.baton.bench.common.Security;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;

/** No GraphQL: a Spring controller, the driver, projections and streamed JSON. */
@Configuration(proxyBeanMethods = false)
@EnableAutoConfiguration
@Import({Security.class, Store.class, Operations.class})
public class FloorServer {}
