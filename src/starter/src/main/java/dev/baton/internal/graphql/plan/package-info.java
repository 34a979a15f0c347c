/**
 * What is worked out once for a document: its fields, projections and deferred fragments.
 */
@NullMarked
package dev.baton.internal.graphql.plan;

import org.jspecify.annotations.NullMarked;
