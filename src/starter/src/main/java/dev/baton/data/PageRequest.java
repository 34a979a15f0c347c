package dev.baton.data;

import org.jspecify.annotations.Nullable;

/**
 * The arguments of a connection, in Java. Start from a repository's {@code first} or {@code last}.
 *
 * <p>It is immutable: each method with a parameter returns a copy with that one argument replaced, and null removes the
 * argument. The arguments are checked when the page is read.
 *
 * <pre>{@code
 * PostFilter published = PostFilter.newBuilder()
 *         .status(PostStatusFilter.newBuilder().eq(PostStatus.PUBLISHED).build())
 *         .build();
 * Page<Post> page = posts.page(context, posts.first(20).filter(published).orderBy(PostOrder.TITLE_ASC));
 * }</pre>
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
