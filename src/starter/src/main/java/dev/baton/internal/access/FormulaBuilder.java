package dev.baton.internal.access;

import dev.baton.internal.model.Expression;
import dev.baton.internal.model.Kind;
import dev.baton.internal.model.Operand;
import dev.baton.internal.model.Rule;
import java.util.Objects;
import org.bson.BsonNull;
import org.jspecify.annotations.Nullable;

/** The part of the {@link Evaluator} that leaves a value to MongoDB, where it depends on a row that is not read yet. */
record FormulaBuilder(Evaluator rules, OperandResolver operands, ExpressionEvaluator expressions) {
    /** Whether MongoDB has to work the operand out. */
    static boolean needed(Operand operand, Bindings bindings) {
        Expression computation = operand.computation();
        return computation != null && bindings.anyUnread(computation.reads().variables());
    }

    /** One side of a comparison; null when it cannot be evaluated. */
    @Nullable
    Formula side(Operand operand, Kind kind, Bindings bindings) {
        if (needed(operand, bindings)) {
            return of(Objects.requireNonNull(operand.computation()), bindings);
        }
        Term term = operands.side(operand, kind, bindings);
        return term == null ? null : new Formula.Value(term);
    }

    private Formula of(Expression expression, Bindings bindings) {
        if (!bindings.anyUnread(expression.reads().variables())) {
            return Formula.known(expressions.lenient().value(expression, bindings));
        }
        return expression.accept(new Expression.Visitor<Formula>() {
            @Override
            public Formula visitLeaf(Expression.Leaf leaf) {
                return Objects.requireNonNullElse(
                        side(leaf.operand(), leaf.kind(), bindings), Formula.known(BsonNull.VALUE));
            }

            @Override
            public Formula visitCall(Expression.Call call) {
                return new Formula.Call(
                        call.function(),
                        call.arguments().stream()
                                .map(argument -> of(argument, bindings))
                                .toList(),
                        call.kind());
            }

            @Override
            public Formula visitChoice(Expression.Choice choice) {
                return new Formula.Choice(
                        certainly(true, choice.condition(), bindings),
                        certainly(false, choice.condition(), bindings),
                        of(choice.then(), bindings),
                        of(choice.otherwise(), bindings));
            }

            @Override
            public Formula visitItems(Expression.Items items) {
                Bindings inner = bindings.withFrame(items.binder(), true);
                return new Formula.Items(
                        of(items.list(), bindings),
                        inner.depth(),
                        certainly(true, items.kept(), inner),
                        of(items.value(), inner));
            }

            @Override
            public Formula visitFollow(Expression.Follow follow) {
                throw new IllegalStateException("MongoDB cannot work out a value from another " + follow.type());
            }
        });
    }

    private Match certainly(boolean wanted, Rule rule, Bindings bindings) {
        return PendingLoadException.unlessPending(rules.certainly(wanted, rule, bindings));
    }
}
