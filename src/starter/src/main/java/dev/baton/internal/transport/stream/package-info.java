/**
 * Connections that stay open: WebSockets and server-sent events. Uses transport and security.
 */
@NullMarked
package dev.baton.internal.transport.stream;

import org.jspecify.annotations.NullMarked;
