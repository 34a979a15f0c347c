/** The access page: who may do what, in words, for people who do not read rules. It is made from the model alone. */
@NullMarked
package dev.baton.codegen.page;

import org.jspecify.annotations.NullMarked;
