/**
 * The data as a team's code and the fetchers reach it: contexts, repositories and batched loads. Uses access, paging
 * and read. {@link dev.baton.data.Request} and {@link dev.baton.data.Batcher} are Baton's own.
 */
@NullMarked
package dev.baton.data;

import org.jspecify.annotations.NullMarked;
