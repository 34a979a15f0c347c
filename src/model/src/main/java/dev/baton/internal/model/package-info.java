/**
 * The checked description of a schema. The generator builds it and writes it out as Java; the runtime serves from it.
 * Uses nothing but the JDK.
 */
@NullMarked
package dev.baton.internal.model;

import org.jspecify.annotations.NullMarked;
