package dev.baton.bench.dgs;

import dev.baton.bench.common.Security;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;

/** What plain and tuned DGS share. */
@Configuration(proxyBeanMethods = false)
@EnableAutoConfiguration
@Import({Security.class, Fetchers.class, Mutations.class, UserLoader.class, DateTimeScalar.class, Errors.class})
class DgsServer {}
