package dev.baton.internal.access;

import dev.baton.internal.model.Operator;
import dev.baton.internal.store.Criteria;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.bson.BsonArray;
import org.bson.BsonBoolean;
import org.bson.BsonDocument;
import org.bson.BsonInt32;
import org.bson.BsonNull;
import org.bson.BsonString;
import org.bson.BsonValue;
import org.jspecify.annotations.Nullable;

/** Writes a {@link Match} as a MongoDB query, in the plain form that indexes serve wherever there is one. */
final class QueryWriter {
    private final int frame;
    private final List<BsonDocument> stages = new ArrayList<>();
    private final BsonArray joined = new BsonArray();

    private QueryWriter(int frame) {
        this.frame = frame;
    }

    /** The query for the documents of {@code frame}. */
    static Criteria criteria(Match match, int frame) {
        QueryWriter queries = new QueryWriter(frame);
        Map<Boolean, List<Match>> byJoining =
                match.conjuncts().stream().collect(Collectors.partitioningBy(Match::joins));
        BsonDocument filter = queries.query(Match.and(byJoining.getOrDefault(false, List.of())));
        BsonDocument afterLookups = queries.query(Match.and(byJoining.getOrDefault(true, List.of())));
        if (!queries.joined.isEmpty()) {
            queries.stages.add(new BsonDocument("$match", afterLookups));
            queries.stages.add(new BsonDocument("$unset", queries.joined));
        }
        return new Criteria(filter, queries.stages);
    }

    static BsonDocument in(String path, List<BsonValue> values) {
        return new BsonDocument(path, among(values));
    }

    private static BsonDocument among(List<BsonValue> values) {
        return values.size() == 1
                ? new BsonDocument("$eq", values.get(0))
                : new BsonDocument("$in", new BsonArray(values));
    }

    private BsonDocument query(Match match) {
        return match.accept(new Match.Visitor<BsonDocument>() {
            @Override
            public BsonDocument visitDecided(Match.Decided decided) {
                return decided.value() ? new BsonDocument() : in("_id", List.of());
            }

            @Override
            public BsonDocument visitPending(Match.Pending pending) {
                throw ExpressionWriter.inexpressible(pending);
            }

            @Override
            public BsonDocument visitAnd(Match.And and) {
                return connective("$and", and.terms());
            }

            @Override
            public BsonDocument visitOr(Match.Or or) {
                return connective("$or", or.terms());
            }

            @Override
            public BsonDocument visitNot(Match.Not not) {
                return connective("$nor", List.of(not.term()));
            }

            @Override
            public BsonDocument visitFilter(Match.Filter filter) {
                return filter.filter();
            }

            @Override
            public BsonDocument visitCompare(Match.Compare compare) {
                return orExpression(test(compare, frame), compare);
            }

            @Override
            public BsonDocument visitCalculation(Match.Calculation calculation) {
                return expression(calculation);
            }

            @Override
            public BsonDocument visitIn(Match.In in) {
                return orExpression(test(in, frame), in);
            }

            @Override
            public BsonDocument visitJoin(Match.Join join) {
                return new BsonDocument(lookup(join) + ".0", new BsonDocument("$exists", BsonBoolean.TRUE));
            }

            @Override
            public BsonDocument visitEach(Match.Each each) {
                return orExpression(elementMatch(each), each);
            }
        });
    }

    private BsonDocument connective(String operator, List<Match> terms) {
        return new BsonDocument(
                operator, new BsonArray(terms.stream().map(this::query).toList()));
    }

    private BsonDocument orExpression(@Nullable BsonDocument plain, Match match) {
        return plain != null ? plain : expression(match);
    }

    /** A test of one field of {@code on} against known values. */
    private static @Nullable BsonDocument test(Match match, int on) {
        if (match instanceof Match.In in && in.value().frame() == on) {
            return in(in.value().path(), in.values());
        }
        if (match instanceof Match.Compare compare
                && compare.left().frame() == on
                && compare.right() instanceof Term.Known known) {
            return new BsonDocument(
                    compare.left().path(), new BsonDocument(ExpressionWriter.name(compare.operator()), known.value()));
        }
        return null;
    }

    private @Nullable BsonDocument elementMatch(Match.Each each) {
        boolean equality = each.body() instanceof Match.In
                || (each.body() instanceof Match.Compare compare
                        && compare.operator() == Operator.EQ
                        && !compare.right().equals(new Term.Known(BsonNull.VALUE)));
        BsonDocument item = equality && each.list().frame() == frame ? test(each.body(), each.frame()) : null;
        // An $elemMatch would take the $id of a DBRef for an operator.
        if (item != null && item.containsKey("$id")) {
            return new BsonDocument(each.list().path() + ".$id", item.get("$id"));
        }
        return item == null
                ? null
                : new BsonDocument(each.list().path(), new BsonDocument("$elemMatch", item.get("", item)));
    }

    /** Adds a stage that finds one joined document, and returns the field where it lands. */
    private String lookup(Match.Join join) {
        Match.Spread spread = join.spread();
        BsonValue key = spread == null
                ? new ExpressionWriter(frame).orAbsent(join.key())
                : new ExpressionWriter(frame).keys(join.key(), spread);
        boolean byField = spread != null && spread.indexed();
        BsonDocument variables = byField ? new BsonDocument() : new BsonDocument("key", key);
        // The embedded database does not pass outer variables down, so each $lookup names all that it needs.
        for (int outer = 0; outer <= frame; outer++) {
            if (reads(join.body(), outer)) {
                variables.put(
                        ExpressionWriter.variable(outer), new ExpressionWriter(frame).value(new Term.Ref(outer, "")));
            }
        }
        Criteria body = criteria(join.body(), join.frame());
        BsonArray pipeline = new BsonArray();
        pipeline.add(new BsonDocument(
                "$match", byField ? body.filter() : body.and(sameKey(join)).filter()));
        pipeline.addAll(body.stages());
        pipeline.add(new BsonDocument("$limit", new BsonInt32(1)));
        pipeline.add(new BsonDocument("$project", new BsonDocument("_id", new BsonInt32(1))));
        BsonString as = new BsonString("_batonJoin" + joined.size());
        joined.add(as);
        BsonDocument lookup = new BsonDocument("from", new BsonString(join.collection()))
                .append("let", variables)
                .append("pipeline", pipeline)
                .append("as", as);
        if (byField) {
            stages.add(new BsonDocument("$addFields", new BsonDocument(as.getValue(), key)));
            lookup.append("localField", as).append("foreignField", new BsonString(join.path()));
        }
        stages.add(new BsonDocument("$lookup", lookup));
        return as.getValue();
    }

    private static BsonDocument sameKey(Match.Join join) {
        BsonValue stored = new BsonString("$" + join.path());
        BsonValue key = new BsonString("$$key");
        if (join.spread() == null) {
            return new BsonDocument("$expr", ExpressionWriter.apply("$eq", stored, key));
        }
        BsonValue shared = ExpressionWriter.apply(
                "$size", ExpressionWriter.apply("$setIntersection", ExpressionWriter.items(stored), key));
        BsonValue either = ExpressionWriter.apply(
                "$or",
                ExpressionWriter.apply("$in", stored, key),
                ExpressionWriter.apply("$gt", shared, new BsonInt32(0)));
        return new BsonDocument("$expr", ExpressionWriter.apply("$eq", either, BsonBoolean.TRUE));
    }

    private static boolean reads(Match match, int frame) {
        return match.anyRef(ref -> ref.frame() == frame);
    }

    /** The embedded database takes only a comparison at the top of {@code $expr}. */
    private BsonDocument expression(Match match) {
        return new BsonDocument(
                "$expr", ExpressionWriter.apply("$eq", new ExpressionWriter(frame).condition(match), BsonBoolean.TRUE));
    }
}
