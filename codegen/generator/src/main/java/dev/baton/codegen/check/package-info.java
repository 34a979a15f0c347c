/** Reports the mistakes that show only in the whole linked model. It changes nothing. Uses link, parse and report. */
@NullMarked
package dev.baton.codegen.check;

import org.jspecify.annotations.NullMarked;
