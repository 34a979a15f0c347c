/**
 * The actions that rules grant. Supported API.
 */
@NullMarked
package dev.baton.model;

import org.jspecify.annotations.NullMarked;
