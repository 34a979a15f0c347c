package dev.baton.bench.dgs;

import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;

/** Hand-written DGS with batched comments. Its document and token caches are set in application.yaml. */
@Configuration(proxyBeanMethods = false)
@Import({DgsServer.class, CommentsByUnion.class, CommentsByUnion.Loader.class})
public class TunedDgs {}
