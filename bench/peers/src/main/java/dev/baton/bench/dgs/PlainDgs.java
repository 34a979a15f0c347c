package dev.baton.bench.dgs;

import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;

/** Hand-written DGS on Spring Data, as it is usually first written. */
@Configuration(proxyBeanMethods = false)
@Import({DgsServer.class, CommentsByFind.class})
public class PlainDgs {}
