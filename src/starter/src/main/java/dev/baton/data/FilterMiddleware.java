package dev.baton.data;

import org.jspecify.annotations.Nullable;

/**
 * Adds entries to the filter of one type, or rewrites what clients send. Implement it in any number of beans, which run
 * in their {@code @Order}.
 *
 * <p>What they return is held to the caller's rules like a client's filter. Throw an {@code ApiException} to refuse a
 * filter.
 *
 * <pre>{@code
 * class PublishedByDefault implements FilterMiddleware<PostFilter> {
 *     public PostFilter rewrite(PostFilter filter, Context context) {
 *         PostStatusFilter published = PostStatusFilter.newBuilder().eq(PostStatus.PUBLISHED).build();
 *         return filter.getStatus() != null
 *                 ? filter
 *                 : PostFilter.newBuilder().and(List.of(filter)).status(published).build();
 *     }
 * }
 * }</pre>
 *
 * @param <F> the type's generated filter, such as {@code BookFilter}
 */
public interface FilterMiddleware<F> {
    /**
     * What the entries that {@code extend input} added stand for, in terms of the generated ones; null to leave them to another bean. It is
     * asked of each filter object that gives such an entry, at any depth, and holds beside that object's other entries.
     */
    default @Nullable F expand(F given, Context context) {
        return null;
    }

    /**
     * The filter to use in place of the whole filter of a connection or an {@code @inverse} list; an empty one is given when
     * the client sent none. It is not asked by references, {@code node} or repositories, so it is no way to hide rows.
     */
    default F rewrite(F filter, Context context) {
        return filter;
    }
}
