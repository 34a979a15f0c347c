package dev.baton.internal.paging;

import dev.baton.error.ApiException;
import dev.baton.internal.id.Encodings;
import dev.baton.internal.id.GlobalId;
import dev.baton.internal.id.StoredForm;
import dev.baton.internal.model.Field;
import dev.baton.internal.model.FilterOperator;
import dev.baton.internal.model.Kind;
import dev.baton.internal.model.Model;
import dev.baton.internal.model.ObjectType;
import dev.baton.internal.model.Operator;
import dev.baton.internal.model.Source;
import dev.baton.internal.value.Comparisons;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.bson.BsonArray;
import org.bson.BsonDateTime;
import org.bson.BsonDocument;
import org.bson.BsonNull;
import org.bson.BsonString;
import org.bson.BsonValue;

/** Reads the conditions on one stored field. A client's values are only ever compared as literals. */
record ConditionParser(Model model, ObjectType type, Field field) {
    // MongoDB refuses a pattern over 32 KB, and escaping can make one character four bytes.
    private static final int LONGEST_SEARCH = 4000;
    private static final long DAY = Duration.ofDays(1).toMillis();

    Where of(FilterOperator operator, Object operand, String argument) {
        return switch (operator) {
            case EQ, HAS -> among(List.of(operand), index -> argument);
            case NE -> new Where.Not(among(List.of(operand), index -> argument));
            case IN, HAS_ANY -> among((List<?>) operand, index -> argument + "[" + index + "]");
            case HAS_ALL -> all((List<?>) operand, argument);
            case LT -> ordering(Operator.LT, value(operand, argument));
            case LTE -> ordering(Operator.LTE, value(operand, argument));
            case GT -> ordering(Operator.GT, value(operand, argument));
            case GTE -> ordering(Operator.GTE, value(operand, argument));
            case IS_NULL -> test(new BsonDocument(Boolean.TRUE.equals(operand) ? "$eq" : "$ne", BsonNull.VALUE));
            case STARTS_WITH -> test(search("^", value(operand, argument), argument));
            case CONTAINS -> test(search("", value(operand, argument), argument));
        };
    }

    private Where among(List<?> operands, IntFunction<String> argument) {
        List<BsonValue> values = IntStream.range(0, operands.size())
                .mapToObj(i -> value(operands.get(i), argument.apply(i)))
                .toList();
        ObjectType identified =
                field.reference() ? model.target(field) : field.source() instanceof Source.Id ? type : null;
        if (!values.isEmpty() && identified != null && identified.polymorphic()) {
            Map<String, List<BsonValue>> byMember = new TreeMap<>();
            for (int i = 0; i < values.size(); i++) {
                String member = GlobalId.member(
                                model, identified, operands.get(i).toString(), argument.apply(i))
                        .name();
                byMember.computeIfAbsent(member, name -> new ArrayList<>()).add(values.get(i));
            }
            return new Where.Any(byMember.entrySet().stream()
                    .<Where>map(each -> new Where.Typed(field.name(), each.getKey(), each.getValue()))
                    .toList());
        }
        return !values.isEmpty() && field.shape().kind() == Kind.DATE
                ? new Where.Any(values.stream().map(this::during).toList())
                : test(Encodings.among(field, values));
    }

    /** With no operands this matches every row whose list the caller may read. */
    private Where all(List<?> operands, String argument) {
        return operands.isEmpty()
                ? test(new BsonDocument("$nin", new BsonArray()))
                : new Where.All(IntStream.range(0, operands.size())
                        .mapToObj(i -> among(List.of(operands.get(i)), index -> argument + "[" + i + "]"))
                        .toList());
    }

    /** A stored date may have any time of its day. */
    private Where during(BsonValue day) {
        BsonDocument range = new BsonDocument("$gte", day).append("$lte", endOf(day));
        return test(field.shape().list() ? new BsonDocument("$elemMatch", range) : range);
    }

    private Where ordering(Operator operator, BsonValue value) {
        boolean wholeDay = field.shape().kind() == Kind.DATE && (operator == Operator.LTE || operator == Operator.GT);
        BsonValue bound =
                wholeDay ? endOf(value) : field.shape().kind().numeric() ? Comparisons.bound(operator, value) : value;
        return test(new BsonDocument("$" + operator.name().toLowerCase(Locale.ROOT), bound));
    }

    private static BsonValue endOf(BsonValue day) {
        return new BsonDateTime(day.asDateTime().getValue() + DAY - 1);
    }

    private Where test(BsonDocument condition) {
        return new Where.Test(field.name(), condition);
    }

    private BsonValue value(Object operand, String argument) {
        return StoredForm.of(model, type, field, operand, argument);
    }

    private static BsonDocument search(String anchor, BsonValue value, String argument) {
        String text = value.asString().getValue();
        int length = text.codePointCount(0, text.length());
        if (length > LONGEST_SEARCH) {
            throw ApiException.badArgument(
                    argument, "at most " + LONGEST_SEARCH + " characters", String.valueOf(length));
        }
        StringBuilder pattern = new StringBuilder(anchor);
        text.codePoints().forEach(point -> {
            if (point < ' ') {
                pattern.append(String.format(Locale.ROOT, "\\x%02x", point));
            } else {
                pattern.append(point < 127 && !Character.isLetterOrDigit(point) ? "\\" : "")
                        .appendCodePoint(point);
            }
        });
        return new BsonDocument("$regex", new BsonString(pattern.toString()));
    }
}
