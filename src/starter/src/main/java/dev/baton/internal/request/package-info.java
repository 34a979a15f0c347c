/**
 * One operation's batched loads and transactions. Uses access, paging, read and write.
 */
@NullMarked
package dev.baton.internal.request;

import org.jspecify.annotations.NullMarked;
