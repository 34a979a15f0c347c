package dev.baton.internal.model;

import dev.baton.model.Action;
import java.util.Set;

/**
 * A {@code @check}: what must be true of a row after each write that is among {@code on}.
 *
 * @param key the input field that the error is reported on
 */
public record Check(Rule that, Set<Action> on, String key, String message) {}
