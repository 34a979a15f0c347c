/**
 * Who the caller is. Supported API.
 */
@NullMarked
package dev.baton.access;

import org.jspecify.annotations.NullMarked;
