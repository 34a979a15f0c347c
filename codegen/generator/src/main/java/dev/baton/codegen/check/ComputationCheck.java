package dev.baton.codegen.check;

import dev.baton.codegen.link.Linker;
import dev.baton.codegen.link.WrittenRule;
import dev.baton.codegen.parse.Sdl;
import dev.baton.codegen.report.Code;
import dev.baton.codegen.report.Diagnostics;
import dev.baton.internal.model.DependencyOrder;
import dev.baton.internal.model.Expression;
import dev.baton.internal.model.Field;
import dev.baton.internal.model.Kind;
import dev.baton.internal.model.Model;
import dev.baton.internal.model.ObjectType;
import dev.baton.internal.model.Operand;
import dev.baton.internal.model.Rule;
import graphql.language.ObjectTypeDefinition;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Checks that MongoDB can work out each value that is left to it, and that server-side values can be put in order. */
record ComputationCheck(Sdl sdl, Model model, Diagnostics diagnostics) {
    /** The rules have no cycles. */
    void check(List<WrittenRule> rules) {
        rules.forEach(written ->
                walk(written, written.rule(), written.use() == WrittenRule.Use.QUERY ? Set.of(Rule.SELF) : Set.of()));
        for (ObjectType type : model.types().values()) {
            requireOrder(type, "@default", field -> field.server().initial());
            requireOrder(type, "@set", field -> field.server().value());
        }
    }

    /** {@code unread} has the variables whose rows only MongoDB will see. */
    private void walk(WrittenRule written, Rule rule, Set<String> unread) {
        Rule.Reference use = rule.asReference();
        if (use != null) {
            if (unread.contains(use.variable())) {
                walk(written, use.definition(model), Set.of(Rule.SELF));
            }
            return;
        }
        for (Operand operand : rule.operands()) {
            if (operand instanceof Operand.Computed computed
                    && !computed.text().isEmpty()
                    && !(rule instanceof Rule.Compare
                            ? expressible(computed.expression(), unread)
                            : known(computed.expression().reads(), unread))) {
                diagnostics.report(
                        written.at(),
                        Code.UNSUPPORTED,
                        "MongoDB tests this condition, and cannot work out " + computed.text() + " for each row.",
                        "Store that value in a field with @set(value:), and compare the field.");
                return;
            }
        }
        Set<String> inner = new HashSet<>(unread);
        String binder = rule.binder();
        boolean fromUnread = rule.operands().stream()
                .anyMatch(operand -> !known(new Expression.Leaf(operand, Kind.OTHER).reads(), unread));
        if (binder != null && (fromUnread || rule instanceof Rule.Exists)) {
            inner.add(binder);
        }
        rule.parts().forEach(part -> walk(written, part, inner));
    }

    private static boolean known(Rule reads, Set<String> unread) {
        return Collections.disjoint(reads.variables(), unread);
    }

    /** Whether MongoDB can work out the parts that are not known beforehand, and come to Baton's answer. */
    private boolean expressible(Expression expression, Set<String> unread) {
        return known(expression.reads(), unread)
                || expression.accept(new Expression.Visitor<Boolean>() {
                    @Override
                    public Boolean visitLeaf(Expression.Leaf leaf) {
                        return true;
                    }

                    @Override
                    public Boolean visitCall(Expression.Call call) {
                        boolean same = switch (call.function()) {
                            case IS_NULL, ADD, SUBTRACT, MULTIPLY, SUM, CONCAT, LENGTH, STARTS_WITH, ENDS_WITH, SIZE ->
                                true;
                            // It divides whole numbers as doubles, and the embedded database decimals too.
                            case DIVIDE -> call.kind() == Kind.INT || call.kind() == Kind.FLOAT;
                            // It rounds a half to even, and knows only the case of ASCII.
                            case NOW, HAS, GLOBAL_ID, ROUND, LOWER, SLUG, LIST, APPEND -> false;
                        };
                        return same && call.arguments().stream().allMatch(argument -> expressible(argument, unread));
                    }

                    @Override
                    public Boolean visitChoice(Expression.Choice choice) {
                        return (known(choice.condition(), unread)
                                        || !choice.condition().readsOtherRows(model))
                                && expressible(choice.then(), unread)
                                && expressible(choice.otherwise(), unread);
                    }

                    @Override
                    public Boolean visitItems(Expression.Items items) {
                        Set<String> inner = new HashSet<>(unread);
                        inner.add(items.binder());
                        return !known(items.list().reads(), unread)
                                && expressible(items.list(), unread)
                                && (known(items.kept(), inner) || !items.kept().readsOtherRows(model))
                                && expressible(items.value(), inner);
                    }

                    @Override
                    public Boolean visitFollow(Expression.Follow follow) {
                        return false;
                    }
                });
    }

    private void requireOrder(ObjectType type, String directive, Function<Field, @Nullable Expression> value) {
        List<Field> cyclic = DependencyOrder.of(model, type, value).cyclic();
        if (!cyclic.isEmpty() && sdl.types().get(type.name()) instanceof ObjectTypeDefinition definition) {
            diagnostics.report(
                    Linker.definition(definition, cyclic.get(0)),
                    Code.RULE_CYCLE,
                    "The " + directive + " values of "
                            + String.join(", ", cyclic.stream().map(Field::name).toList()) + " depend on each other.",
                    "State one of them without the others.");
        }
    }
}
