/**
 * The errors that a client may be told about. Every other exception is masked. Supported API.
 */
@NullMarked
package dev.baton.error;

import org.jspecify.annotations.NullMarked;
