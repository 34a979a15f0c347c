/** The HTTP edge: tokens, the size of a request, and GraphiQL. Uses access and data. */
@NullMarked
package dev.baton.http;

import org.jspecify.annotations.NullMarked;
