package dev.baton.internal.model;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** How many of a field's related rows must match a client's filter. */
public enum Quantifier {
    SOME,
    NONE,
    EVERY;

    /** The quantifier with this name in a filter, or null. */
    public static @Nullable Quantifier find(String key) {
        for (Quantifier quantifier : values()) {
            if (quantifier.key().equals(key)) {
                return quantifier;
            }
        }
        return null;
    }

    /** Its name in a filter. */
    public String key() {
        return name().toLowerCase(Locale.ROOT);
    }
}
