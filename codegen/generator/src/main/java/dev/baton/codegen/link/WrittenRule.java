package dev.baton.codegen.link;

import dev.baton.internal.model.Rule;
import graphql.language.Node;
import java.util.List;

/**
 * One {@code @allow} or {@code @rule}, compiled, with its place in the schema.
 *
 * @param defines the named rules and type rules that it is part of
 */
public record WrittenRule(Node<?> at, Rule rule, List<Rule.Reference> defines) {}
