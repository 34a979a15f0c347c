/** Whether an issuer stands behind a token, by its signature or by introspection, and what its claims mean. */
@NullMarked
package dev.baton.token;

import org.jspecify.annotations.NullMarked;
