package dev.baton.codegen.link;

import dev.baton.internal.model.Rule;
import graphql.language.Node;
import java.util.List;

/**
 * One rule, or what one expression reads, compiled, with its place in the schema.
 *
 * @param defines the named rules and type rules that it is part of
 */
public record WrittenRule(Node<?> at, Rule rule, List<Rule.Reference> defines, Use use) {
    /** Who evaluates it. */
    public enum Use {
        /** MongoDB too, on rows that have not been read. */
        QUERY,
        /** Baton, on a row in memory, unless a rule of the first sort names it. */
        RULE,
        /** Baton alone, as no other rule can name it. */
        MEMORY
    }
}
