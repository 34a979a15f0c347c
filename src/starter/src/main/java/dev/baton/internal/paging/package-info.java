/**
 * Connections: filters, orders, cursors, keyset pages and counts, within what the rules allow. Uses access.
 */
@NullMarked
package dev.baton.internal.paging;

import org.jspecify.annotations.NullMarked;
