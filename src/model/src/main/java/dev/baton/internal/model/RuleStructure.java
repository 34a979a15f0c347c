package dev.baton.internal.model;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a term is made of. Walks that treat most terms alike follow this instead of visiting each kind, so a new term
 * states its structure here once.
 *
 * @param binder the variable that the term defines for its parts
 */
record RuleStructure(
        List<Rule> parts,
        List<Operand> operands,
        @Nullable String binder,
        Rule.@Nullable Join join,
        Rule.@Nullable Reference reference) {
    private static final RuleStructure LEAF = plain(List.of(), List.of());
    private static final Rule.Visitor<RuleStructure> OF = new Rule.Visitor<RuleStructure>() {
        @Override
        public RuleStructure visitAlways(Rule.Always always) {
            return LEAF;
        }

        @Override
        public RuleStructure visitAnd(Rule.And and) {
            return plain(and.terms(), List.of());
        }

        @Override
        public RuleStructure visitOr(Rule.Or or) {
            return plain(or.terms(), List.of());
        }

        @Override
        public RuleStructure visitNot(Rule.Not not) {
            return plain(List.of(not.term()), List.of());
        }

        @Override
        public RuleStructure visitCompare(Rule.Compare compare) {
            return plain(List.of(), List.of(compare.left(), compare.right()));
        }

        @Override
        public RuleStructure visitHasRole(Rule.HasRole has) {
            return LEAF;
        }

        @Override
        public RuleStructure visitHasScope(Rule.HasScope has) {
            return LEAF;
        }

        @Override
        public RuleStructure visitFollow(Rule.Follow follow) {
            return joining(follow, follow.id());
        }

        @Override
        public RuleStructure visitExists(Rule.Exists exists) {
            return joining(exists, exists.owner());
        }

        @Override
        public RuleStructure visitAny(Rule.Any any) {
            return new RuleStructure(List.of(any.body()), List.of(any.list()), any.binder(), null, null);
        }

        @Override
        public RuleStructure visitNamed(Rule.Named named) {
            return referring(named);
        }

        @Override
        public RuleStructure visitCan(Rule.Can can) {
            return referring(can);
        }
    };

    static RuleStructure of(Rule rule) {
        RuleStructure own = rule.accept(OF);
        List<Rule> parts = new ArrayList<>(own.parts());
        for (Operand operand : own.operands()) {
            Expression computation = operand.computation();
            if (computation != null) {
                parts.add(computation.reads());
            }
        }
        return new RuleStructure(parts, own.operands(), own.binder(), own.join(), own.reference());
    }

    private static RuleStructure plain(List<Rule> parts, List<Operand> operands) {
        return new RuleStructure(parts, operands, null, null, null);
    }

    private static RuleStructure joining(Rule.Join join, Operand key) {
        return new RuleStructure(List.of(join.body()), List.of(key), join.binder(), join, null);
    }

    private static RuleStructure referring(Rule.Reference reference) {
        return new RuleStructure(List.of(), List.of(), null, null, reference);
    }
}
