package dev.baton.internal.access;

import dev.baton.internal.model.Field;
import dev.baton.internal.model.ObjectType;
import dev.baton.internal.model.Rule;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.bson.BsonValue;
import org.jspecify.annotations.Nullable;

/**
 * The row that a query is testing. A client's filter builds its conditions on this row, and on related rows, through
 * it.
 */
public final class Candidate {
    private final Evaluator evaluator;
    private final JoinPlanner joins;
    private final Bindings bindings;

    Candidate(Evaluator evaluator, JoinPlanner joins, int frame, Map<String, BsonValue> pinned) {
        this.evaluator = evaluator;
        this.joins = joins;
        this.bindings = new Bindings(Map.of(Rule.SELF, new Bindings.Frame(frame, pinned)), frame, false);
    }

    public Match meets(Rule rule) {
        return evaluator.certainly(true, rule, bindings);
    }

    /** Its reference, or list of them, holds one of these ids. */
    public Match holds(Field reference, List<BsonValue> ids) {
        return Match.among(value(reference), ids);
    }

    /** Its reference, or one in a list of them, leads to a row of {@code target} that passes the test. */
    public Match refersTo(ObjectType target, Field reference, Function<Candidate, Match> test) {
        return some(
                new JoinPlanner.Tie(
                        target.collection(),
                        null,
                        value(reference),
                        reference.shape().list(),
                        false),
                Map.of(),
                test);
    }

    /** A row of {@code type} refers to it, and passes the test. With {@code pinned} values, such rows are taken to be few. */
    public Match referredToBy(
            ObjectType type,
            Field reference,
            @Nullable Map<String, BsonValue> pinned,
            Function<Candidate, Match> test) {
        Term id = new Term.Ref(bindings.depth(), "_id");
        return some(
                new JoinPlanner.Tie(type.collection(), reference, id, false, pinned != null),
                pinned == null ? Map.of() : pinned,
                test);
    }

    private Match some(JoinPlanner.Tie tie, Map<String, BsonValue> pinned, Function<Candidate, Match> test) {
        Candidate other = new Candidate(evaluator, joins, bindings.depth() + 1, pinned);
        return joins.some(tie, other.bindings, test.apply(other));
    }

    private Term.Ref value(Field field) {
        return new Term.Ref(bindings.depth(), field.queryPath(), field.spelling());
    }
}
