package dev.baton.access;

import static org.assertj.core.api.Assertions.assertThat;

import dev.baton.internal.access.Access;
import dev.baton.internal.access.Match;
import dev.baton.internal.graphql.GeneratedApi;
import dev.baton.internal.model.Model;
import dev.baton.internal.model.ObjectType;
import dev.baton.internal.model.Rule;
import dev.baton.internal.store.Session;
import dev.baton.internal.store.Slice;
import dev.baton.internal.store.Store;
import dev.baton.testing.App;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.bson.BsonDocument;
import org.bson.BsonString;
import org.bson.BsonValue;

/** Runs a rule over a whole collection, in each of its two forms. */
final class Evaluations {
    private Evaluations() {}

    /** Asserts that exactly the rows that {@code plain} accepts pass: in memory, by filter, and by {@code $lookup}. */
    static int agree(
            App app,
            Caller caller,
            String typeName,
            Function<ObjectType, Rule> rule,
            Predicate<BsonDocument> plain,
            String description) {
        Model model = app.bean(GeneratedApi.class).model();
        ObjectType type = model.type(typeName);
        List<BsonDocument> rows = app.collection(type.collection()).find().into(new ArrayList<>());
        List<BsonDocument> expected = rows.stream().filter(plain).toList();
        Session session = app.bean(Store.class).open(Duration.ofSeconds(30));
        IntFunction<Access> access = listed -> new Access(model, caller, session, listed);

        List<Boolean> verdicts = access.apply(1000).holds(rule.apply(type), rows);
        assertThat(IntStream.range(0, rows.size()).filter(verdicts::get).mapToObj(rows::get))
                .as("%s in memory", description)
                .containsExactlyInAnyOrderElementsOf(expected);
        for (int listed : List.of(1000, 1)) {
            Access reader = access.apply(listed);
            Match match = reader.decide(List.of(rule.apply(type)), (rules, each) -> rules.filter(each, Map.of()))
                    .get(0);
            assertThat(session.read(type.collection(), Slice.of(match.criteria(), 1000)))
                    .as("%s as a filter that lists up to %d rows: %s", description, listed, match.criteria())
                    .containsExactlyInAnyOrderElementsOf(expected);
        }
        return expected.size();
    }

    static <T> T pick(Random random, List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }

    /** The row that a reference points at, or null. */
    static BsonDocument find(List<BsonDocument> rows, BsonValue id) {
        return rows.stream().filter(row -> same(row.get("_id"), id)).findFirst().orElse(null);
    }

    static boolean same(BsonValue a, BsonValue b) {
        if (a == null || b == null || a.isNull()) {
            return false;
        }
        boolean numbers = a.isNumber() && b.isNumber();
        return numbers ? a.asNumber().doubleValue() == b.asNumber().doubleValue() : a.equals(b);
    }

    static boolean is(BsonDocument row, String field, String value) {
        return row != null && value != null && new BsonString(value).equals(row.get(field));
    }
}
