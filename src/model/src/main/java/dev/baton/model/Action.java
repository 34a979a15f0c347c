package dev.baton.model;

/**
 * What a rule can grant, as in {@code @allow(to:)}. A policy is told which write it is asked about, and so never gets
 * {@link #READ}.
 *
 * <pre>{@code
 * class OnlyAdminsDelete implements PostPolicy {
 *     public boolean allows(Action action, Caller caller, Post post, PostChange input) {
 *         return action != Action.DELETE || caller.hasRole("admin");
 *     }
 * }
 * }</pre>
 */
public enum Action {
    READ,
    CREATE,
    UPDATE,
    DELETE
}
