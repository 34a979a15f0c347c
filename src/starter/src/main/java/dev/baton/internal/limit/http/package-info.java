/**
 * Applies the limits to HTTP requests: reads bodies, admits requests and holds answers for slow clients.
 */
@NullMarked
package dev.baton.internal.limit.http;

import org.jspecify.annotations.NullMarked;
