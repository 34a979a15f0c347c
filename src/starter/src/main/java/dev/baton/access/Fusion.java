package dev.baton.access;

import dev.baton.model.Field;
import dev.baton.model.Model;
import dev.baton.model.ObjectType;
import dev.baton.model.Operand;
import dev.baton.model.Rule;
import dev.baton.store.Criteria;
import dev.baton.store.Session;
import dev.baton.store.TooLargeException;
import dev.baton.value.Comparisons;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.bson.BsonArray;
import org.bson.BsonDocument;
import org.bson.BsonInt32;
import org.bson.BsonNull;
import org.bson.BsonString;
import org.bson.BsonValue;
import org.jspecify.annotations.Nullable;

/**
 * Reads a row in one command with the facts that its rule is likely to ask for, and the rows that it refers to. It only
 * fills {@link Facts}: the rule is then evaluated as always, and fetches anything that was not foreseen.
 */
final class Fusion {
    private static final String ROOT = "";

    private final Model model;
    private final Evaluator evaluator;
    private final Map<Object, Joined> joins = new LinkedHashMap<>();

    /**
     * The row of {@code collection} whose {@code path} equals {@code key} in the joined row {@code owner}.
     *
     * @param probe what such a row must match, when only its existence is asked
     * @param unique whether at most one row can match
     */
    private record Joined(
            String as,
            String owner,
            String key,
            String collection,
            String path,
            @Nullable Criteria probe,
            boolean unique) {
        BsonDocument stage(boolean first) {
            BsonDocument lookup = new BsonDocument("from", new BsonString(collection))
                    .append("localField", new BsonString(owner.equals(ROOT) ? key : owner + "." + key))
                    .append("foreignField", new BsonString(path))
                    .append("as", new BsonString(as));
            BsonArray pipeline = new BsonArray();
            if (probe != null) {
                pipeline.add(new BsonDocument("$match", probe.filter()));
            }
            if (!unique) {
                pipeline.add(new BsonDocument("$limit", new BsonInt32(1)));
            }
            // MongoDB 6 compiles leading plain joins anew for each command. A pipeline, even an empty one, prevents
            // that.
            return new BsonDocument("$lookup", first || probe != null ? lookup.append("pipeline", pipeline) : lookup);
        }
    }

    Fusion(Model model, Evaluator evaluator, Rule rule, List<Field> references) {
        this.model = model;
        this.evaluator = evaluator;
        foresee(true, rule, Map.of(Rule.SELF, ROOT));
        references.forEach(field -> join(ROOT, field.path(), model.target(field), "_id", null));
    }

    void read(Session session, Facts facts, String collection, List<BsonValue> ids) {
        if (joins.isEmpty()) {
            return;
        }
        List<BsonDocument> stages = new ArrayList<>();
        joins.values().forEach(join -> stages.add(join.stage(stages.isEmpty())));
        // MongoDB skips planning only for a bare value, which must then not read as an operator or a pattern.
        boolean bare = ids.size() == 1 && (ids.get(0).isObjectId() || ids.get(0).isString());
        Criteria criteria = new Criteria(bare ? new BsonDocument("_id", ids.get(0)) : Queries.in("_id", ids), stages);
        List<BsonDocument> rows;
        try {
            rows = session.readJoined(collection, criteria);
        } catch (TooLargeException together) {
            return;
        }
        for (BsonDocument row : rows) {
            Map<String, BsonDocument> found = new HashMap<>(Map.of(ROOT, row));
            joins.values()
                    .forEach(join -> learn(
                            join, Objects.requireNonNull(row.remove(join.as())).asArray(), found, facts));
            facts.remember(collection, row);
        }
        ids.forEach(id -> facts.missingUnlessKnown(collection, id));
    }

    private static void learn(Joined join, BsonArray rows, Map<String, BsonDocument> found, Facts facts) {
        BsonDocument owner = found.get(join.owner());
        BsonValue key = owner == null ? BsonNull.VALUE : owner.get(join.key(), BsonNull.VALUE);
        if (key.isNull() || key.isArray()) {
            return;
        }
        if (join.probe() != null) {
            facts.learn(
                    new Need.Probe(join.collection(), join.path(), Comparisons.canonical(key), join.probe()),
                    !rows.isEmpty());
        } else if (!rows.isEmpty()) {
            found.put(join.as(), rows.get(0).asDocument());
            facts.remember(join.collection(), rows.get(0).asDocument());
        }
    }

    /** Says whether the rule needs any other row. {@code rows} has the joined row that each variable names. */
    private boolean foresee(boolean wanted, Rule rule, Map<String, String> rows) {
        if (rule instanceof Rule.Named || rule instanceof Rule.Can) {
            String row = rows.get(rule instanceof Rule.Named named ? named.variable() : ((Rule.Can) rule).variable());
            return row != null && foresee(wanted, model.definition(rule), Map.of(Rule.SELF, row));
        }
        if (rule instanceof Rule.Follow || rule instanceof Rule.Exists) {
            return rule.operands().get(0) instanceof Operand.Path key
                    && key.path().size() == 1
                    && rows.containsKey(key.variable())
                    && foresee(
                            wanted, rule, rows.get(key.variable()), key.path().get(0), rows);
        }
        boolean any = false;
        for (Rule part : rule instanceof Rule.Any ? List.<Rule>of() : rule.parts()) {
            any |= foresee(wanted != (rule instanceof Rule.Not), part, rows);
            // Of several ways to be let in, the first is taken for the usual one.
            if (any && (rule instanceof Rule.Or) == wanted) {
                break;
            }
        }
        return any;
    }

    private boolean foresee(boolean wanted, Rule rule, String owner, String key, Map<String, String> rows) {
        if (rule instanceof Rule.Follow follow) {
            Map<String, String> inner = new HashMap<>(rows);
            inner.put(follow.binder(), join(owner, key, model.type(follow.type()), "_id", null));
            foresee(wanted, follow.body(), inner);
            return true;
        }
        Rule.Exists exists = (Rule.Exists) rule;
        Criteria probe = evaluator.probe(wanted, exists);
        if (probe != null) {
            join(owner, key, model.type(exists.type()), exists.path(), probe);
        }
        return probe != null;
    }

    private String join(String owner, String key, ObjectType type, String path, @Nullable Criteria probe) {
        String collection = type.collection();
        String as = "_batonFact" + joins.size();
        return joins.computeIfAbsent(
                        Arrays.asList(owner, key, collection, path, probe),
                        unused -> new Joined(
                                as,
                                owner,
                                key,
                                collection,
                                path,
                                probe,
                                probe == null || unique(type, path, probe.filter())))
                .as();
    }

    /** Whether the owner and the filter's one equality make up a unique index. */
    private static boolean unique(ObjectType type, String path, BsonDocument filter) {
        if (filter.size() != 1
                || !(filter.get(filter.getFirstKey()) instanceof BsonDocument test)
                || test.get("$eq", BsonNull.VALUE).isNull()) {
            return false;
        }
        List<String> fixed = List.of(path, filter.getFirstKey());
        return type.stored().indexes().stream()
                .anyMatch(index -> index.unique()
                        && index.fields().stream()
                                .allMatch(
                                        name -> fixed.contains(type.field(name).path())));
    }
}
