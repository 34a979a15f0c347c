/** The errors that a client may be told about. Every other exception is masked. Uses no other Baton package. */
@NullMarked
package dev.baton.error;

import org.jspecify.annotations.NullMarked;
