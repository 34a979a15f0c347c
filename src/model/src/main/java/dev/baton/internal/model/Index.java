package dev.baton.internal.model;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An {@code @index}, by field names.
 *
 * @param text the language of a text index; null for any other
 */
public record Index(
        List<String> fields, boolean unique, @Nullable String text) {}
