/** The command line's own connection to a team's database, and the loading of seed files into it. */
@NullMarked
package dev.baton.codegen.database;

import org.jspecify.annotations.NullMarked;
