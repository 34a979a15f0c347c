/** What changed between two client schemas, and whether a client of the earlier one would notice. */
@NullMarked
package dev.baton.codegen.diff;

import org.jspecify.annotations.NullMarked;
