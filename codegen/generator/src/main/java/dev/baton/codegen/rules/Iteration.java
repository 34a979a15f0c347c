package dev.baton.codegen.rules;

import dev.baton.internal.model.Operand;
import dev.baton.internal.model.Rule;
import dev.baton.internal.model.Shape;
import dev.cel.common.ast.CelExpr;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * How {@code in} and {@code exists} go through a list, a connection or a claim.
 *
 * @param item what the variable of each item stands for
 * @param some makes the rule that a condition holds for some item
 */
record Iteration(TypedExpression item, UnaryOperator<Rule> some) {
    static Iteration over(TypedExpression items, String binder, CelExpr at) {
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
                                children.owner(), children.type().name(), children.path(), binder, body));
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
        return new Iteration(TypedExpression.of(item), body -> new Rule.Any(list, binder, body));
    }

    private static RuleError noItems(TypedExpression items, CelExpr at) {
        return new RuleError(
                at, "The rule looks for items in " + items.describe() + ".", "Use a list, a connection or a claim.");
    }
}
