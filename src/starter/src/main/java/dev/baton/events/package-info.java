/** Tells subscribers of committed writes, each under their own rules. It may use data and all below it. */
@NullMarked
package dev.baton.events;

import org.jspecify.annotations.NullMarked;
