package dev.baton.internal.model;

import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A generated mutation's {@code where} and {@code set}.
 *
 * @param set the value of each field that it assigns, by the field's name
 * @param arguments the types of the arguments that they read
 * @param unwritten the arguments that serve only them, and are not stored
 */
public record WriteClauses(
        @Nullable Rule where, Map<String, Expression> set, Map<String, Shape> arguments, Set<String> unwritten) {
    public static final WriteClauses NONE = new WriteClauses(null, Map.of(), Map.of(), Set.of());
}
