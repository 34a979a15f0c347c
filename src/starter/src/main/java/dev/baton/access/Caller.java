package dev.baton.access;

import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Who is calling, as a verified token says. Rules are decided from these values and the data alone.
 *
 * <p>Baton makes one for each request. Make one yourself only to act for a user outside a request, through {@code
 * Contexts.of}: nothing verifies its claims. {@link #ANONYMOUS} is the caller with no token.
 *
 * <pre>{@code
 * Caller caller = context.caller();
 * boolean moderator = caller.hasRole("admin") && caller.hasScope("posts:write");
 * }</pre>
 *
 * @param claims every claim; empty when there is no token
 * @param subject who the bearer is: the token's {@code sub}, or the claim that {@code baton.tokens.subject-claim} names
 */
public record Caller(
        boolean authenticated,
        Map<String, Object> claims,
        Set<String> scopes,
        Set<String> roles,
        @Nullable String subject) {
    public static final Caller ANONYMOUS = new Caller(false, Map.of(), Set.of(), Set.of());

    /** A caller whose subject is the {@code sub} claim. */
    public Caller(boolean authenticated, Map<String, Object> claims, Set<String> scopes, Set<String> roles) {
        this(
                authenticated,
                claims,
                scopes,
                roles,
                claims.get("sub") instanceof String sub && !sub.isEmpty() ? sub : null);
    }

    /** Takes scopes from {@code scope} or {@code scp} and roles from {@code roles}: each a list, or spaced text. */
    public static Caller of(Map<String, Object> claims) {
        return new Caller(
                true,
                Collections.unmodifiableMap(new LinkedHashMap<>(claims)),
                words(claims.getOrDefault("scope", claims.get("scp"))),
                words(claims.get("roles")));
    }

    /** What {@code hasRole} means in a rule. Case matters. */
    public boolean hasRole(String role) {
        return roles.contains(role);
    }

    /** What {@code hasScope} means in a rule. Case matters. */
    public boolean hasScope(String scope) {
        return scopes.contains(scope);
    }

    /** The names in a claim that is a list, or text with spaces. */
    public static Set<String> words(@Nullable Object claim) {
        Stream<?> words = claim instanceof Collection<?> list
                ? list.stream()
                : claim instanceof String text ? Arrays.stream(text.split(" ", -1)) : Stream.empty();
        return words.filter(word -> word instanceof String text && !text.isEmpty())
                .map(String.class::cast)
                .collect(Collectors.toUnmodifiableSet());
    }
}
