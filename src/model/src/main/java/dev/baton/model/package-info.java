/**
 * The checked description of a schema. The generator builds it and writes it out as Java; the runtime serves from it.
 * Uses nothing but the JDK, and is not an API for teams: only generated code refers to it.
 */
@NullMarked
package dev.baton.model;

import org.jspecify.annotations.NullMarked;
