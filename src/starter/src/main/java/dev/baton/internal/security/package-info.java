/**
 * Signs a request or a socket in, by header, cookie or message. Uses security.token and transport.
 */
@NullMarked
package dev.baton.internal.security;

import org.jspecify.annotations.NullMarked;
