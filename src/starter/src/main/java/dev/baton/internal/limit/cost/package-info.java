/**
 * Works out what an operation could cost, and holds it to the limits before it runs. Uses graphql.plan.
 */
@NullMarked
package dev.baton.internal.limit.cost;

import org.jspecify.annotations.NullMarked;
