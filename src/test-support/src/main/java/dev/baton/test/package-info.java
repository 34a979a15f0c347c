/** For a team's tests: starts its application, inserts rows and runs operations as any caller. */
@NullMarked
package dev.baton.test;

import org.jspecify.annotations.NullMarked;
