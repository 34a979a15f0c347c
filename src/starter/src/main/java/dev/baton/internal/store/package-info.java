/**
 * With the packages below it, the only code that talks to MongoDB. It knows nothing of callers or rules.
 */
@NullMarked
package dev.baton.internal.store;

import org.jspecify.annotations.NullMarked;
