/** What the servers share: tokens, formats, rules and queries. */
@NullMarked
package dev.baton.bench.common;

import org.jspecify.annotations.NullMarked;
