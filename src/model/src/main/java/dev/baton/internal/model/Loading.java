package dev.baton.internal.model;

import java.util.List;

/**
 * Who may read a type that a team's Java loads.
 *
 * @param open whether the type is {@code @public}
 */
public record Loading(boolean open, List<String> scopes, Rule rule) {}
