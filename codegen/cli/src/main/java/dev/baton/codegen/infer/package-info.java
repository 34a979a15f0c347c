/** Drafts SDL from a database: sample its collections, find the references among them, write the types. */
@NullMarked
package dev.baton.codegen.infer;

import org.jspecify.annotations.NullMarked;
