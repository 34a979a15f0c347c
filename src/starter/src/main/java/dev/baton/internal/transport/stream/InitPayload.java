package dev.baton.internal.transport.stream;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;

/** Finds the token in the payload of {@code connection_init}. The protocol names no place for it, so clients differ. */
final class InitPayload {
    private static final List<String> GROUPS = List.of("headers", "connectionParams");
    private static final List<String> NAMES =
            List.of(HttpHeaders.AUTHORIZATION, "authToken", "accessToken", "access_token", "token");

    private InitPayload() {}

    /** Only a top-level {@code Authorization} replaces the token of a handshake, as the other names may mean other things. */
    static @Nullable String token(Map<?, ?> payload, boolean signedIn) {
        if (signedIn) {
            return text(payload, HttpHeaders.AUTHORIZATION);
        }
        List<Map<?, ?>> places = new ArrayList<>(List.of(payload));
        for (String group : GROUPS) {
            if (payload.get(group) instanceof Map<?, ?> inner) {
                places.add(inner);
            }
        }
        return NAMES.stream()
                .flatMap(name -> places.stream().map(place -> text(place, name)))
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
    }

    private static @Nullable String text(Map<?, ?> place, String name) {
        for (Map.Entry<?, ?> entry : place.entrySet()) {
            if (name.equalsIgnoreCase(entry.getKey().toString())
                    && entry.getValue() instanceof String value
                    && !value.isBlank()) {
                return value.replaceFirst("(?i)^(Bearer|DPoP) +", "");
            }
        }
        return null;
    }
}
