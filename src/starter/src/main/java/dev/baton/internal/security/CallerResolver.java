package dev.baton.internal.security;

import dev.baton.access.Caller;
import dev.baton.data.Context;
import dev.baton.data.Contexts;
import dev.baton.internal.graphql.fetch.Mutations;
import dev.baton.internal.security.token.ClaimNames;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.core.MethodParameter;
import org.springframework.graphql.server.WebGraphQlInterceptor;
import org.springframework.graphql.server.WebGraphQlRequest;
import org.springframework.graphql.server.WebGraphQlResponse;
import org.springframework.security.core.Authentication;
import org.springframework.security.core.context.SecurityContextHolder;
import org.springframework.security.oauth2.server.resource.authentication.AbstractOAuth2TokenAuthenticationToken;
import org.springframework.web.bind.support.WebDataBinderFactory;
import org.springframework.web.context.request.NativeWebRequest;
import org.springframework.web.method.support.HandlerMethodArgumentResolver;
import org.springframework.web.method.support.ModelAndViewContainer;
import reactor.core.publisher.Mono;

/** Turns Spring Security's verified token into a {@link Caller}, once, on the thread that took the request. */
public final class CallerResolver implements WebGraphQlInterceptor, HandlerMethodArgumentResolver {
    private final Contexts contexts;
    private final ClaimNames names;

    public CallerResolver(Contexts contexts, ClaimNames names) {
        this.names = names;
        this.contexts = contexts;
    }

    @Override
    public Mono<WebGraphQlResponse> intercept(WebGraphQlRequest request, Chain chain) {
        Map<Object, Object> context = new HashMap<>(Map.of(Caller.class, current()));
        String key = request.getHeaders().getFirst(Mutations.IDEMPOTENCY_KEY);
        if (key != null) {
            context.put(Mutations.IDEMPOTENCY_KEY, key);
        }
        request.configureExecutionInput(
                (input, builder) -> builder.graphQLContext(context).build());
        return chain.next(request);
    }

    @Override
    public boolean supportsParameter(MethodParameter parameter) {
        return parameter.getParameterType() == Context.class;
    }

    @Override
    public Context resolveArgument(
            MethodParameter parameter,
            @Nullable ModelAndViewContainer container,
            NativeWebRequest request,
            @Nullable WebDataBinderFactory binders) {
        return contexts.of(current());
    }

    public Caller current() {
        Authentication authentication = SecurityContextHolder.getContext().getAuthentication();
        return authentication instanceof AbstractOAuth2TokenAuthenticationToken<?> token && token.isAuthenticated()
                ? names.caller(token.getTokenAttributes())
                : Caller.ANONYMOUS;
    }
}
