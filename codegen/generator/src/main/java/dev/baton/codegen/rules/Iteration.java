package dev.baton.codegen.rules;

import dev.baton.internal.model.Expression;
import dev.baton.internal.model.Kind;
import dev.baton.internal.model.Model;
import dev.baton.internal.model.Operand;
import dev.baton.internal.model.Rule;
import dev.baton.internal.model.Shape;
import dev.cel.common.ast.CelExpr;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * How {@code in} and {@code exists} go through a list, a connection or a claim.
 *
 * @param item what the variable of each item stands for
 * @param some makes the rule that a condition holds for some item
 * @param list where the items are; null for a connection
 */
record Iteration(
        TypedExpression item,
        UnaryOperator<Rule> some,
        @Nullable Operand list) {
    static Iteration over(Model model, TypedExpression items, String binder, CelExpr at) {
        Operand.Path item = new Operand.Path(binder, List.of());
        return items.value().accept(new TypedExpression.Visitor<Iteration>() {
            @Override
            public Iteration visitRowOf(TypedExpression.RowOf row) {
                throw noItems(items, at);
            }

            @Override
            public Iteration visitStored(TypedExpression.Stored stored) {
                Shape shape = stored.shape().item();
                if (shape == null) {
                    throw noItems(items, at);
                }
                Operand.Path spelled =
                        new Operand.Path(binder, List.of(), stored.path().spelling());
                return ofList(stored.path(), binder, new TypedExpression.Stored(shape, spelled));
            }

            @Override
            public Iteration visitComputed(TypedExpression.Computed computed) {
                Shape shape = computed.shape().item();
                if (shape == null) {
                    throw noItems(items, at);
                }
                TypedExpression.Value each = shape.kind() == Kind.ROW
                        ? new TypedExpression.RowOf(model.type(shape.type()), item, null)
                        : computed.argument()
                                ? new TypedExpression.Computed(
                                        shape, new Expression.Leaf(item, shape.kind()), computed.text(), true)
                                : new TypedExpression.Stored(shape, item);
                return ofList(computed.operand(), binder, each);
            }

            @Override
            public Iteration visitReferences(TypedExpression.References references) {
                return ofList(
                        references.list(),
                        binder,
                        new TypedExpression.RowOf(references.type(), Paths.id(references.field(), item), null));
            }

            @Override
            public Iteration visitChildren(TypedExpression.Children children) {
                return new Iteration(
                        Paths.bound(children.type(), binder),
                        body -> new Rule.Exists(
                                children.owner(), children.type().name(), children.path(), binder, body),
                        null);
            }

            @Override
            public Iteration visitDynamic(TypedExpression.Dynamic dynamic) {
                return ofList(dynamic.operand(), binder, new TypedExpression.Dynamic(item));
            }

            @Override
            public Iteration visitConstant(TypedExpression.Constant constant) {
                throw noItems(items, at);
            }

            @Override
            public Iteration visitCondition(TypedExpression.Condition condition) {
                throw noItems(items, at);
            }
        });
    }

    private static Iteration ofList(Operand list, String binder, TypedExpression.Value item) {
        return new Iteration(TypedExpression.of(item), body -> new Rule.Any(list, binder, body), list);
    }

    private static RuleError noItems(TypedExpression items, CelExpr at) {
        return new RuleError(
                at, "The rule looks for items in " + items.describe() + ".", "Use a list, a connection or a claim.");
    }
}
