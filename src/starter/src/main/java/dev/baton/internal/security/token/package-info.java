/**
 * The one check of a token, by its signature or by introspection, and what its claims mean.
 */
@NullMarked
package dev.baton.internal.security.token;

import org.jspecify.annotations.NullMarked;
