package dev.baton.internal.access;

import dev.baton.internal.id.Encodings;
import dev.baton.internal.model.IdKind;
import dev.baton.internal.model.Kind;
import dev.baton.internal.model.Operator;
import dev.baton.internal.model.Spelling;
import java.util.List;
import org.bson.BsonArray;
import org.bson.BsonBoolean;
import org.bson.BsonDateTime;
import org.bson.BsonDocument;
import org.bson.BsonDouble;
import org.bson.BsonNumber;
import org.bson.BsonString;
import org.bson.BsonValue;

/** Writes a {@link Match} as an aggregation expression, for what the plain query form cannot say. */
final class ExpressionWriter {
    // Stands in for null and missing alike, which expressions tell apart and the embedded database cannot bind.
    static final BsonString ABSENT = new BsonString("_batonAbsent");

    private final int frame;

    ExpressionWriter(int frame) {
        this.frame = frame;
    }

    BsonValue condition(Match match) {
        return match.accept(new Match.Visitor<BsonValue>() {
            @Override
            public BsonValue visitDecided(Match.Decided decided) {
                return BsonBoolean.valueOf(decided.value());
            }

            @Override
            public BsonValue visitPending(Match.Pending pending) {
                throw inexpressible(pending);
            }

            @Override
            public BsonValue visitAnd(Match.And and) {
                return connective("$and", and.terms());
            }

            @Override
            public BsonValue visitOr(Match.Or or) {
                return connective("$or", or.terms());
            }

            @Override
            public BsonValue visitNot(Match.Not not) {
                return connective("$not", List.of(not.term()));
            }

            @Override
            public BsonValue visitFilter(Match.Filter filter) {
                throw inexpressible(filter);
            }

            @Override
            public BsonValue visitCompare(Match.Compare compare) {
                return compare(compare);
            }

            @Override
            public BsonValue visitCalculation(Match.Calculation calculation) {
                return new FormulaWriter(ExpressionWriter.this).condition(calculation);
            }

            @Override
            public BsonValue visitIn(Match.In in) {
                return apply("$in", orAbsent(in.value()), literal(new BsonArray(in.values())));
            }

            @Override
            public BsonValue visitJoin(Match.Join join) {
                throw inexpressible(join);
            }

            @Override
            public BsonValue visitEach(Match.Each each) {
                BsonDocument map = new BsonDocument("input", items(value(each.list())))
                        .append("as", new BsonString(variable(each.frame())))
                        .append("in", condition(each.body()));
                return apply("$anyElementTrue", new BsonDocument("$map", map));
            }
        });
    }

    private BsonValue connective(String operator, List<Match> terms) {
        return new BsonDocument(
                operator, new BsonArray(terms.stream().map(this::condition).toList()));
    }

    static IllegalArgumentException inexpressible(Match match) {
        return new IllegalArgumentException(
                "There is no expression for " + match.getClass().getSimpleName());
    }

    BsonValue value(Term term) {
        return term.fold(known -> literal(known.value()), this::field);
    }

    private BsonValue field(Term.Ref ref) {
        Spelling spelling = ref.spelling();
        // The build lets two stored UUIDs be compared only if they are spelled alike.
        if (spelling != null && !spelling.own().uuid()) {
            return converted(value(ref.raw()), spelling.own());
        }
        if (ref.frame() == frame) {
            return new BsonString(ref.path().isEmpty() ? "$$ROOT" : "$" + ref.path());
        }
        return new BsonString("$$" + variable(ref.frame()) + (ref.path().isEmpty() ? "" : "." + ref.path()));
    }

    /** The list of all values that a joined document may have for a key. */
    BsonValue keys(Term key, Match.Spread spread) {
        return key.fold(
                known -> literal(new BsonArray(Encodings.spellings(spread.spelling(), List.of(known.value())))),
                ref -> storedKeys(ref, spread));
    }

    private BsonValue storedKeys(Term.Ref ref, Match.Spread spread) {
        Spelling own = ref.spelling();
        Spelling theirs = spread.spelling();
        if (spread.list()) {
            BsonValue item = new BsonString("$$item");
            BsonDocument map = new BsonDocument("input", items(value(ref.raw())))
                    .append("as", new BsonString("item"))
                    .append("in", apply("$ifNull", own == null ? item : converted(item, own.own()), ABSENT));
            // MongoDB joins an empty list as it would null.
            return apply("$concatArrays", new BsonDocument("$map", map), literal(new BsonArray(List.of(ABSENT))));
        }
        return new BsonArray(
                theirs == null
                        ? List.of(orAbsent(ref))
                        : List.of(orAbsent(ref), converted(orAbsent(ref), theirs.other())));
    }

    static BsonValue items(BsonValue list) {
        return apply("$cond", apply("$isArray", list), list, new BsonArray());
    }

    private static BsonValue converted(BsonValue id, IdKind kind) {
        if (kind.uuid()) {
            throw new IllegalStateException(
                    "MongoDB cannot convert a UUID, so it cannot join on one that is stored in another form");
        }
        String type = kind == IdKind.OBJECT_ID ? "objectId" : kind == IdKind.INT ? "long" : "string";
        return new BsonDocument(
                "$convert",
                new BsonDocument("input", id).append("to", new BsonString(type)).append("onError", id));
    }

    private BsonValue compare(Match.Compare compare) {
        String operator = name(compare.operator());
        if (compare.right().fold(known -> known.value().isNull(), ref -> false)) {
            return apply(operator, orAbsent(compare.left()), ABSENT);
        }
        BsonValue comparison = apply(operator, value(compare.left()), value(compare.right()));
        if (!compare.operator().ordering()) {
            return comparison;
        }
        // Unlike a query, an expression orders values of different types.
        return apply(
                "$and",
                comparison,
                is(compare.kind(), value(compare.left())),
                is(compare.kind(), value(compare.right())));
    }

    static BsonValue is(Kind kind, BsonValue value) {
        List<BsonValue> bounds = switch (kind) {
            case STRING -> List.of(new BsonString(""), new BsonDocument());
            case DATE_TIME -> List.of(new BsonDateTime(Long.MIN_VALUE), new BsonDateTime(Long.MAX_VALUE));
            default -> List.of(new BsonDouble(Double.NEGATIVE_INFINITY), new BsonDouble(Double.POSITIVE_INFINITY));
        };
        return apply(
                "$and",
                apply("$gte", value, literal(bounds.get(0))),
                apply(kind == Kind.STRING ? "$lt" : "$lte", value, literal(bounds.get(1))));
    }

    /** Whether a stored field of {@code kind} can stand in this relation to {@code value} at all. */
    static boolean comparable(BsonValue value, Operator operator, Kind kind) {
        if (!operator.ordering()) {
            return !value.isArray() && !value.isDocument();
        }
        return kind == Kind.STRING
                ? value.isString()
                : kind == Kind.DATE_TIME ? value.isDateTime() : value instanceof BsonNumber;
    }

    static String name(Operator operator) {
        return switch (operator) {
            case EQ -> "$eq";
            case NE -> "$ne";
            case LT -> "$lt";
            case LTE -> "$lte";
            case GT -> "$gt";
            case GTE -> "$gte";
        };
    }

    static String variable(int frame) {
        return "frame" + frame;
    }

    static BsonDocument apply(String operator, BsonValue... arguments) {
        return new BsonDocument(operator, new BsonArray(List.of(arguments)));
    }

    BsonValue orAbsent(Term term) {
        return apply("$ifNull", value(term), ABSENT);
    }

    static BsonValue literal(BsonValue value) {
        return new BsonDocument("$literal", value);
    }
}
