package dev.baton.internal.access;

import dev.baton.internal.model.Field;
import dev.baton.internal.model.Model;
import dev.baton.internal.model.ObjectType;
import dev.baton.internal.model.Operand;
import dev.baton.internal.model.Rule;
import dev.baton.internal.store.Criteria;
import dev.baton.internal.store.Session;
import dev.baton.internal.store.TooLargeException;
import dev.baton.internal.value.Comparisons;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiPredicate;
import org.bson.BsonArray;
import org.bson.BsonDocument;
import org.bson.BsonInt32;
import org.bson.BsonNull;
import org.bson.BsonString;
import org.bson.BsonValue;
import org.jspecify.annotations.Nullable;

/**
 * Reads a row in one command together with the rows that its rule is likely to need and those that it refers to. It
 * only fills the {@link RuleDataCache}: the rule is evaluated as usual afterwards, and fetches whatever is still missing.
 */
final class LookupPrefetch {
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

    LookupPrefetch(Model model, Evaluator evaluator, Rule rule, List<Field> references) {
        this.model = model;
        this.evaluator = evaluator;
        plan(true, rule, Map.of(Rule.SELF, ROOT));
        references.forEach(field -> join(ROOT, field.path(), model.target(field), "_id", null));
    }

    void read(Session session, RuleDataCache cache, String collection, List<BsonValue> ids) {
        if (joins.isEmpty()) {
            return;
        }
        List<BsonDocument> stages = new ArrayList<>();
        joins.values().forEach(join -> stages.add(join.stage(stages.isEmpty())));
        // MongoDB skips planning only for a bare value, which must then not read as an operator or a pattern.
        boolean bare = ids.size() == 1 && (ids.get(0).isObjectId() || ids.get(0).isString());
        Criteria criteria =
                new Criteria(bare ? new BsonDocument("_id", ids.get(0)) : QueryWriter.in("_id", ids), stages);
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
                            join, Objects.requireNonNull(row.remove(join.as())).asArray(), found, cache));
            cache.remember(collection, row);
        }
        ids.forEach(id -> cache.missingUnlessKnown(collection, id));
    }

    private static void learn(Joined join, BsonArray rows, Map<String, BsonDocument> found, RuleDataCache cache) {
        BsonDocument owner = found.get(join.owner());
        BsonValue key = owner == null ? BsonNull.VALUE : owner.get(join.key(), BsonNull.VALUE);
        if (key.isNull() || key.isArray()) {
            return;
        }
        if (join.probe() != null) {
            cache.learn(
                    new PendingLoad.Probe(join.collection(), join.path(), Comparisons.canonical(key), join.probe()),
                    !rows.isEmpty());
        } else if (!rows.isEmpty()) {
            found.put(join.as(), rows.get(0).asDocument());
            cache.remember(join.collection(), rows.get(0).asDocument());
        }
    }

    /** Says whether the rule needs any other row. {@code rows} has the joined row that each variable names. */
    private boolean plan(boolean wanted, Rule rule, Map<String, String> rows) {
        return rule.accept(new Rule.Visitor<Boolean>() {
            @Override
            public Boolean visitAlways(Rule.Always always) {
                return false;
            }

            @Override
            public Boolean visitAnd(Rule.And and) {
                return planTerms(wanted, wanted, and.terms(), rows);
            }

            @Override
            public Boolean visitOr(Rule.Or or) {
                return planTerms(!wanted, wanted, or.terms(), rows);
            }

            @Override
            public Boolean visitNot(Rule.Not not) {
                return plan(!wanted, not.term(), rows);
            }

            @Override
            public Boolean visitCompare(Rule.Compare compare) {
                return false;
            }

            @Override
            public Boolean visitHasRole(Rule.HasRole has) {
                return false;
            }

            @Override
            public Boolean visitHasScope(Rule.HasScope has) {
                return false;
            }

            @Override
            public Boolean visitFollow(Rule.Follow follow) {
                return planJoin(follow.id(), rows, (owner, key) -> {
                    Map<String, String> inner = new HashMap<>(rows);
                    inner.put(follow.binder(), join(owner, key, model.type(follow.type()), "_id", null));
                    plan(wanted, follow.body(), inner);
                    return true;
                });
            }

            @Override
            public Boolean visitExists(Rule.Exists exists) {
                return planJoin(exists.owner(), rows, (owner, key) -> {
                    Criteria probe = evaluator.probe(wanted, exists);
                    if (probe != null) {
                        join(owner, key, model.type(exists.type()), exists.path(), probe);
                    }
                    return probe != null;
                });
            }

            @Override
            public Boolean visitAny(Rule.Any any) {
                return false;
            }

            @Override
            public Boolean visitNamed(Rule.Named named) {
                return planDefinition(wanted, named, rows);
            }

            @Override
            public Boolean visitCan(Rule.Can can) {
                return planDefinition(wanted, can, rows);
            }
        });
    }

    private boolean planTerms(boolean all, boolean wanted, List<Rule> terms, Map<String, String> rows) {
        boolean joined = false;
        for (Rule term : terms) {
            joined |= plan(wanted, term, rows);
            // Where one term is enough, the first that needs a join is taken to be the usual one.
            if (joined && !all) {
                break;
            }
        }
        return joined;
    }

    private boolean planDefinition(boolean wanted, Rule.Reference use, Map<String, String> rows) {
        String row = rows.get(use.variable());
        return row != null && plan(wanted, use.definition(model), Map.of(Rule.SELF, row));
    }

    /** Only a top-level field of a row that is joined already can be the key of a further join. */
    private static boolean planJoin(Operand operand, Map<String, String> rows, BiPredicate<String, String> join) {
        return operand instanceof Operand.Path key
                && key.path().size() == 1
                && rows.containsKey(key.variable())
                && join.test(rows.get(key.variable()), key.path().get(0));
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
