/** The bundled API: the Java that a team would write beside {@code schema/}. The runtime never uses it. */
@NullMarked
package dev.baton.workspaces;

import org.jspecify.annotations.NullMarked;
