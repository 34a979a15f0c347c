/** The hand-written JVM servers that Baton is measured against. */
@NullMarked
package dev.baton.bench;

import org.jspecify.annotations.NullMarked;
