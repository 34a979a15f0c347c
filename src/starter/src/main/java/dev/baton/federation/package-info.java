/**
 * The auto-configuration that makes the server a subgraph.
 */
@NullMarked
package dev.baton.federation;

import org.jspecify.annotations.NullMarked;
