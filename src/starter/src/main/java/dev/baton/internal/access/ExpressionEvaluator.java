package dev.baton.internal.access;

import dev.baton.error.ApiException;
import dev.baton.internal.model.Builtin;
import dev.baton.internal.model.Expression;
import dev.baton.internal.model.Kind;
import dev.baton.internal.model.Operand;
import dev.baton.internal.model.Rule;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.bson.BsonArray;
import org.bson.BsonNull;
import org.bson.BsonValue;

/**
 * The part of the {@link Evaluator} that works out values from rows that are in memory.
 *
 * @param strict whether a calculation that fails is an error, rather than null
 */
record ExpressionEvaluator(Evaluator rules, OperandResolver operands, Builtins builtins, boolean strict) {
    /**
     * The same for a condition on a row. There a calculation that fails, or lacks a claim, gives null: an error would tell of
     * a hidden row, and MongoDB must come to the same answer.
     */
    ExpressionEvaluator lenient() {
        return new ExpressionEvaluator(rules, operands, builtins, false);
    }

    /**
     * The value, which may be BSON null.
     *
     * @throws PendingLoadException when it needs rows that are not loaded yet
     * @throws MissingClaimException when it needs a claim that the token lacks
     */
    BsonValue value(Expression expression, Bindings bindings) {
        return expression.accept(new Expression.Visitor<BsonValue>() {
            @Override
            public BsonValue visitLeaf(Expression.Leaf leaf) {
                return known(leaf.operand(), leaf.kind(), bindings);
            }

            @Override
            public BsonValue visitCall(Expression.Call call) {
                List<BsonValue> arguments = all(call.arguments(), argument -> List.of(value(argument, bindings)));
                try {
                    return builtins.apply(call.function(), call.kind(), arguments);
                } catch (ApiException fault) {
                    // A malformed ID is the client's mistake, whatever the row holds.
                    if (strict || call.function() == Builtin.GLOBAL_ID) {
                        throw fault;
                    }
                    return BsonNull.VALUE;
                }
            }

            @Override
            public BsonValue visitChoice(Expression.Choice choice) {
                if (certainly(true, choice.condition(), bindings)) {
                    return value(choice.then(), bindings);
                }
                return certainly(false, choice.condition(), bindings)
                        ? value(choice.otherwise(), bindings)
                        : BsonNull.VALUE;
            }

            @Override
            public BsonValue visitItems(Expression.Items items) {
                return items(items, bindings);
            }

            @Override
            public BsonValue visitFollow(Expression.Follow follow) {
                BsonValue id = known(follow.id(), Kind.OTHER, bindings);
                List<BsonValue> found = new ArrayList<>();
                boolean exists = !id.isNull()
                        && decided(rules.followLoaded(follow.type(), id, follow.binder(), bindings, inner -> {
                            found.add(value(follow.value(), inner));
                            return Match.Decided.ALL;
                        }));
                return exists ? found.get(0) : BsonNull.VALUE;
            }
        });
    }

    private BsonValue known(Operand operand, Kind kind, Bindings bindings) {
        Expression computation = operand.computation();
        if (computation != null) {
            return value(computation, bindings);
        }
        Term term = operands.side(operand, kind, bindings);
        if (term == null && strict && OperandResolver.isAboutCaller(operand)) {
            throw new MissingClaimException(
                    operand.source() instanceof Operand.Claim claim
                            ? "the claim '" + String.join(".", claim.path()) + "'"
                            : "the claim that names its user");
        }
        return term == null
                ? BsonNull.VALUE
                : term.fold(Term.Known::value, ref -> {
                    throw new IllegalStateException("MongoDB cannot work out a value from " + ref.path());
                });
    }

    private BsonValue items(Expression.Items items, Bindings bindings) {
        BsonValue list = value(items.list(), bindings);
        // Issuers write a list of one as its item. A stored list that is missing is empty.
        boolean claim = items.list() instanceof Expression.Leaf leaf && bindings.fromToken(leaf.operand());
        List<BsonValue> single = claim ? List.of(list) : List.of();
        return new BsonArray(all(list.isArray() ? list.asArray() : single, item -> {
            Bindings inner = bindings.with(items.binder(), item, claim);
            return certainly(true, items.kept(), inner) ? List.of(value(items.value(), inner)) : List.of();
        }));
    }

    /** Collects the loads of all parts, so that one command serves them instead of one command each. */
    private static <T> List<BsonValue> all(List<T> parts, Function<T, List<BsonValue>> evaluate) {
        List<BsonValue> values = new ArrayList<>();
        List<PendingLoad> needs = new ArrayList<>();
        for (T part : parts) {
            try {
                values.addAll(evaluate.apply(part));
            } catch (PendingLoadException waiting) {
                needs.addAll(waiting.pending().needs());
            }
        }
        if (!needs.isEmpty()) {
            throw new PendingLoadException(new Match.Pending(needs));
        }
        return values;
    }

    private boolean certainly(boolean wanted, Rule rule, Bindings bindings) {
        return decided(rules.certainly(wanted, rule, bindings));
    }

    private static boolean decided(Match match) {
        return PendingLoadException.unlessPending(match).equals(Match.Decided.ALL);
    }
}
