/** The only package that talks to MongoDB. It runs what it is given, and knows nothing of callers or rules. */
@NullMarked
package dev.baton.store;

import org.jspecify.annotations.NullMarked;
