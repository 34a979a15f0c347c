/**
 * What makes a first start need nothing else: the embedded database and the development issuer.
 */
@NullMarked
package dev.baton.internal.dev;

import org.jspecify.annotations.NullMarked;
