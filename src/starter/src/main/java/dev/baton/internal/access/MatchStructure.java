package dev.baton.internal.access;

import java.util.List;

/**
 * What a condition is made of, for the walks that treat all kinds alike.
 *
 * @param values the values that the condition itself reads
 * @param joins whether the condition itself needs a {@code $lookup}
 */
record MatchStructure(List<Match> parts, List<Formula> values, boolean joins) {
    private static final MatchStructure LEAF = new MatchStructure(List.of(), List.of(), false);
    private static final Match.Visitor<MatchStructure> OF = new Match.Visitor<MatchStructure>() {
        @Override
        public MatchStructure visitDecided(Match.Decided decided) {
            return LEAF;
        }

        @Override
        public MatchStructure visitPending(Match.Pending pending) {
            return LEAF;
        }

        @Override
        public MatchStructure visitAnd(Match.And and) {
            return new MatchStructure(and.terms(), List.of(), false);
        }

        @Override
        public MatchStructure visitOr(Match.Or or) {
            return new MatchStructure(or.terms(), List.of(), false);
        }

        @Override
        public MatchStructure visitNot(Match.Not not) {
            return new MatchStructure(List.of(not.term()), List.of(), false);
        }

        @Override
        public MatchStructure visitFilter(Match.Filter filter) {
            return LEAF;
        }

        @Override
        public MatchStructure visitCompare(Match.Compare compare) {
            return new MatchStructure(
                    List.of(), List.of(new Formula.Value(compare.left()), new Formula.Value(compare.right())), false);
        }

        @Override
        public MatchStructure visitCalculation(Match.Calculation calculation) {
            return new MatchStructure(List.of(), List.of(calculation.left(), calculation.right()), false);
        }

        @Override
        public MatchStructure visitIn(Match.In in) {
            return new MatchStructure(List.of(), List.of(new Formula.Value(in.value())), false);
        }

        @Override
        public MatchStructure visitJoin(Match.Join join) {
            return new MatchStructure(List.of(join.body()), List.of(new Formula.Value(join.key())), true);
        }

        @Override
        public MatchStructure visitEach(Match.Each each) {
            return new MatchStructure(List.of(each.body()), List.of(new Formula.Value(each.list())), false);
        }
    };

    static MatchStructure of(Match match) {
        return match.accept(OF);
    }
}
