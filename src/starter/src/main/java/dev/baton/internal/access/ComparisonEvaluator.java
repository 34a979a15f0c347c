package dev.baton.internal.access;

import dev.baton.internal.model.Expression;
import dev.baton.internal.model.Kind;
import dev.baton.internal.model.Operand;
import dev.baton.internal.model.Operator;
import dev.baton.internal.model.Rule;
import dev.baton.internal.value.Comparisons;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.bson.BsonArray;
import org.bson.BsonNull;
import org.bson.BsonValue;

/** The part of the {@link Evaluator} that decides one comparison, or leaves it to MongoDB with the same meaning. */
record ComparisonEvaluator(OperandResolver operands, FormulaBuilder formulas) {
    private static final Term NULL = new Term.Known(BsonNull.VALUE);

    Match certainly(boolean wanted, Rule.Compare rule, Bindings bindings) {
        if (FormulaBuilder.needed(rule.left(), bindings) || FormulaBuilder.needed(rule.right(), bindings)) {
            return calculated(wanted ? rule.operator() : rule.operator().negated(), rule, bindings);
        }
        Term left = operands.side(rule.left(), rule.kind(), bindings);
        Term right = operands.side(rule.right(), rule.kind(), bindings);
        if (left == null || right == null) {
            return Match.Decided.NONE;
        }
        Operator operator = wanted ? rule.operator() : rule.operator().negated();
        Match comparison = rule.kind().numeric() && right instanceof Term.Known number && !fromRow(rule.right())
                ? compareNumber(left, operator, number.value(), rule.kind())
                : compare(left, operator, right, rule.kind());
        if (OperandResolver.literal(rule.left()) || OperandResolver.literal(rule.right())) {
            return comparison;
        }
        // Two missing values are not equal, and a missing one does not differ. Equality with a known value implies it.
        boolean implied = operator != Operator.NE && (left instanceof Term.Known || right instanceof Term.Known);
        List<Match> terms = new ArrayList<>(List.of(comparison));
        for (Term side : List.of(left, right)) {
            if (!implied || side instanceof Term.Known) {
                terms.add(compare(side, Operator.NE, NULL, rule.kind()));
            }
        }
        return Match.and(terms);
    }

    private Match calculated(Operator operator, Rule.Compare rule, Bindings bindings) {
        Formula left = formulas.side(rule.left(), rule.kind(), bindings);
        Formula right = formulas.side(rule.right(), rule.kind(), bindings);
        if (left == null || right == null) {
            return Match.Decided.NONE;
        }
        return rule.kind().numeric()
                        && !fromRow(rule.right())
                        && right instanceof Formula.Value value
                        && value.term() instanceof Term.Known number
                ? inEachForm(
                        operator,
                        number.value(),
                        form -> new Match.Calculation(left, operator, Formula.known(form), rule.kind()))
                : new Match.Calculation(left, operator, right, rule.kind());
    }

    private static boolean fromRow(Operand operand) {
        Expression computation = operand.computation();
        return computation != null ? computation.readsRows() : operand instanceof Operand.Path;
    }

    private static Match compareNumber(Term left, Operator operator, BsonValue number, Kind kind) {
        return inEachForm(operator, number, form -> compare(left, operator, new Term.Known(form), kind));
    }

    private static Match inEachForm(Operator operator, BsonValue number, Function<BsonValue, Match> compare) {
        List<BsonValue> representations = operator.ordering()
                ? List.of(Comparisons.bound(operator, number))
                : Comparisons.representations(number);
        return Match.combine(
                operator == Operator.NE, representations.stream().map(compare).iterator());
    }

    private static Match compare(Term left, Operator operator, Term right, Kind kind) {
        return left.fold(
                one -> right.fold(
                        other -> ofValues(one.value(), operator, other.value(), kind),
                        other -> ofField(other, operator.mirrored(), one, kind)),
                one -> right.fold(
                        other -> ofField(one, operator, other, kind),
                        other -> new Match.Compare(one, operator, other, kind)));
    }

    private static Match ofValues(BsonValue left, Operator operator, BsonValue right, Kind kind) {
        // Where a document holds a list in place of one value, MongoDB tests each item, and so does this.
        if (left instanceof BsonArray items && kind != Kind.OTHER) {
            Stream<Match> terms = items.stream().map(item -> ofValues(item, operator, right, kind));
            return Match.combine(operator == Operator.NE, terms.iterator());
        }
        return ExpressionWriter.comparable(left, operator, kind) && ExpressionWriter.comparable(right, operator, kind)
                ? Match.of(Comparisons.holds(left, operator, right))
                : ofWrongType(operator);
    }

    private static Match ofField(Term.Ref field, Operator operator, Term.Known known, Kind kind) {
        if (!ExpressionWriter.comparable(known.value(), operator, kind)) {
            return ofWrongType(operator);
        }
        if (field.spelling() == null) {
            return new Match.Compare(field, operator, known, kind);
        }
        Match same = known.value().isNull()
                ? new Match.Compare(field.raw(), Operator.EQ, known, kind)
                : Match.among(field, List.of(known.value()));
        return operator == Operator.EQ ? same : Match.not(same);
    }

    /** A value of a type that the field should not have equals nothing and has no order. */
    private static Match ofWrongType(Operator operator) {
        return Match.of(operator == Operator.NE);
    }
}
