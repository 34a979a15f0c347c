package dev.baton.data;

import org.jspecify.annotations.Nullable;

/**
 * The arguments of a connection, in Java. Start from a repository's {@code first} or {@code last}.
 *
 * @param <F> the type's filter
 * @param <O> the type's order
 */
public record PageRequest<F, O>(
        @Nullable Integer first,
        @Nullable Integer last,
        @Nullable String after,
        @Nullable String before,
        @Nullable F filter,
        @Nullable O orderBy) {

    public PageRequest<F, O> after(@Nullable String cursor) {
        return new PageRequest<>(first, last, cursor, before, filter, orderBy);
    }

    public PageRequest<F, O> before(@Nullable String cursor) {
        return new PageRequest<>(first, last, after, cursor, filter, orderBy);
    }

    public PageRequest<F, O> filter(@Nullable F only) {
        return new PageRequest<>(first, last, after, before, only, orderBy);
    }

    public PageRequest<F, O> orderBy(@Nullable O order) {
        return new PageRequest<>(first, last, after, before, filter, order);
    }
}
