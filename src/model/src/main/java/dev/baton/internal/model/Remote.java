package dev.baton.internal.model;

import org.jspecify.annotations.Nullable;

/**
 * An entity that another service owns. Only its key is known here, and a reference stores that as it would an {@code _id}.
 *
 * @param global whether the key is a global ID, of which only the part after the type is stored
 * @param viewer whether it is the {@code @viewer} type
 * @param loading for a {@code @loaded} type, whose other fields are known too; null for a subgraph's entity
 */
public record Remote(
        IdKind idKind,
        boolean global,
        boolean viewer,
        @Nullable Loading loading) {}
