package dev.baton.internal.access;

import dev.baton.error.ApiException;
import dev.baton.internal.model.Expression;
import dev.baton.internal.model.Rule;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.bson.BsonDocument;
import org.bson.BsonNull;
import org.bson.BsonValue;

/** Works out an expression or a condition for many rows at once, with one command for each step that they share. */
public final class Calculator {
    private final Evaluator evaluator;
    private final RuleDataCache cache;

    Calculator(Evaluator evaluator, RuleDataCache cache) {
        this.evaluator = evaluator;
        this.cache = cache;
    }

    /**
     * The value for each subject. Where it cannot be worked out, its supplier throws an {@link ApiException} or a
     * {@link MissingClaimException}, so that one row's fault stays with that row.
     */
    public List<Supplier<BsonValue>> values(Expression expression, List<Variables> subjects) {
        List<Supplier<BsonValue>> values = new ArrayList<>(Collections.nCopies(subjects.size(), () -> BsonNull.VALUE));
        cache.evaluateAll(
                IntStream.range(0, subjects.size()).boxed().toList(),
                i -> {
                    try {
                        BsonValue value =
                                evaluator.value(expression, subjects.get(i).bindings());
                        values.set(i, () -> value);
                    } catch (PendingLoadException waiting) {
                        return waiting.pending();
                    } catch (ApiException | MissingClaimException fault) {
                        values.set(i, () -> {
                            throw fault;
                        });
                    }
                    return Match.Decided.ALL;
                },
                () -> {});
        return values;
    }

    /** For each subject, whether the condition is true. */
    public List<Boolean> holds(Rule condition, List<Variables> subjects) {
        return cache
                .evaluateAll(subjects, subject -> evaluator.certainly(true, condition, subject.bindings()), () -> {})
                .stream()
                .map(Match.Decided.ALL::equals)
                .toList();
    }

    /** The condition on the queried row, for use inside {@link Access#filters}. */
    public Match filter(Rule condition, BsonDocument arguments) {
        return evaluator.certainly(
                true,
                condition,
                Bindings.of(new Bindings.Frame(0, Map.of())).with(Expression.ARGUMENTS, arguments, false));
    }
}
