/** DGS with Spring Data, plain and tuned. */
@NullMarked
package dev.baton.bench.dgs;

import org.jspecify.annotations.NullMarked;
