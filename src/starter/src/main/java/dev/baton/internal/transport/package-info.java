/**
 * What all transports share: an operation, its client, its execution and its JSON.
 */
@NullMarked
package dev.baton.internal.transport;

import org.jspecify.annotations.NullMarked;
