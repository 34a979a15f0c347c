package dev.baton.codegen.check;

import dev.baton.internal.model.Expression;
import dev.baton.internal.model.Field;
import dev.baton.internal.model.Kind;
import dev.baton.internal.model.Model;
import dev.baton.internal.model.ObjectType;
import dev.baton.internal.model.Operand;
import dev.baton.internal.model.Operator;
import dev.baton.internal.model.Rule;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Tells whether a condition can hold for at most one row: it fixes the id, or all fields of a unique index. */
record PinnedRow(Model model) {
    boolean pins(ObjectType type, Rule condition) {
        return pins(type, conjuncts(Rule.SELF, condition).toList());
    }

    /** A term that must hold, with the variable that names the row in it. */
    private record Conjunct(String row, Rule rule) {}

    private static Stream<Conjunct> conjuncts(String row, Rule rule) {
        return rule instanceof Rule.And
                ? rule.parts().stream().flatMap(part -> conjuncts(row, part))
                : Stream.of(new Conjunct(row, rule));
    }

    private boolean pins(ObjectType type, List<Conjunct> terms) {
        return fixes(type.idField(), terms)
                || type.stored().indexes().stream()
                        .anyMatch(index -> index.unique()
                                && index.fields().stream().allMatch(name -> fixes(type.field(name), terms)));
    }

    /** Whether the field must equal one value or, as a reference, lead to one row. */
    private boolean fixes(Field field, List<Conjunct> terms) {
        List<Conjunct> followed = new ArrayList<>();
        for (Conjunct term : terms) {
            if (term.rule() instanceof Rule.Compare compare
                    && compare.operator() == Operator.EQ
                    && ((is(field, term.row(), compare.left()) && given(compare.right()))
                            || (is(field, term.row(), compare.right()) && given(compare.left())))) {
                return true;
            }
            if (term.rule() instanceof Rule.Follow follow && is(field, term.row(), follow.id())) {
                conjuncts(follow.binder(), follow.body()).forEach(followed::add);
            }
        }
        return !followed.isEmpty() && field.reference() && pins(model.target(field), followed);
    }

    private static boolean is(Field field, String row, Operand operand) {
        return operand instanceof Operand.Path path
                && path.variable().equals(row)
                && String.join(".", path.path()).equals(field.queryPath());
    }

    /** Many rows may lack a unique field, so null fixes nothing. */
    private static boolean given(Operand operand) {
        return !operand.equals(new Operand.Literal(null)) && !new Expression.Leaf(operand, Kind.OTHER).readsRows();
    }
}
