/**
 * GraphQL over HTTP, with deferred parts, and GraphiQL. Uses transport.stream and security.
 */
@NullMarked
package dev.baton.internal.transport.http;

import org.jspecify.annotations.NullMarked;
