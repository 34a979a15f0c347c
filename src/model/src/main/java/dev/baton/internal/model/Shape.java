package dev.baton.internal.model;

import org.jspecify.annotations.Nullable;

/**
 * A GraphQL type in use.
 *
 * @param type the named type inside any lists; for a connection, the type of its rows
 * @param item the shape of the items, when this is a list
 */
public record Shape(
        Kind kind, String type, boolean required, @Nullable Shape item) {
    public boolean list() {
        return item != null;
    }
}
