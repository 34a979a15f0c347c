package dev.baton.paging;

import dev.baton.error.ApiException;
import dev.baton.id.RawIds;
import dev.baton.id.StoredForm;
import dev.baton.model.Field;
import dev.baton.model.IdKind;
import dev.baton.model.Kind;
import dev.baton.model.Model;
import dev.baton.model.ObjectType;
import dev.baton.model.Source;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.bson.BsonArray;
import org.bson.BsonDocument;
import org.bson.BsonNull;
import org.bson.BsonString;
import org.bson.BsonValue;

/** Reads an {@code XFilter} argument. A client's values are only ever compared as literals. */
final class Filters {
    // MongoDB refuses a pattern over 32 KB, and escaping can make one character four bytes.
    private static final int LONGEST_SEARCH = 4000;

    private final Model model;
    private final ObjectType type;

    Filters(Model model, ObjectType type) {
        this.model = model;
        this.type = type;
    }

    Where parse(Map<?, ?> filter) {
        return parse(filter, "filter");
    }

    private Where parse(Map<?, ?> filter, String path) {
        List<Where> terms = new ArrayList<>();
        filter.forEach((key, value) -> {
            if (value != null) {
                terms.add(entry(key.toString(), value, path + "." + key));
            }
        });
        return new Where.All(terms);
    }

    private Where entry(String key, Object value, String path) {
        if (key.equals("not")) {
            return new Where.Not(parse((Map<?, ?>) value, path));
        }
        List<Where> terms = new ArrayList<>();
        if (key.equals("and") || key.equals("or")) {
            for (Object item : (List<?>) value) {
                terms.add(parse((Map<?, ?>) item, path + "[" + terms.size() + "]"));
            }
            return key.equals("and") ? new Where.All(terms) : new Where.Any(terms);
        }
        Field field = Objects.requireNonNull(type.findByKey(key), key);
        ((Map<?, ?>) value).forEach((operator, operand) -> {
            String argument = path + "." + operator;
            // Ignoring it would turn a variable that was left null into a filter that matches everything.
            if (operand == null) {
                throw ApiException.badArgument(argument, "a value (isNull tests for null)", "null");
            }
            terms.add(new Where.Test(field.name(), condition(field, operator.toString(), operand, argument)));
        });
        return new Where.All(terms);
    }

    private BsonDocument condition(Field field, String operator, Object operand, String argument) {
        boolean outsideId = field.shape().kind() == Kind.ID && field.source() instanceof Source.Stored;
        if (outsideId && List.of("eq", "ne", "in", "has", "hasAny").contains(operator)) {
            // An ID field shows a stored ObjectId as hex, so hex must find it.
            BsonArray forms = values(field, operand instanceof List<?> ? operand : List.of(operand), argument);
            forms.addAll(forms.stream()
                    .map(text -> RawIds.parse(IdKind.OBJECT_ID, text.asString().getValue()))
                    .filter(Objects::nonNull)
                    .toList());
            return new BsonDocument(operator.equals("ne") ? "$nin" : "$in", forms);
        }
        return switch (operator) {
            case "eq", "ne", "lt", "lte", "gt", "gte" ->
                new BsonDocument("$" + operator, value(field, operand, argument));
            case "has" -> new BsonDocument("$eq", value(field, operand, argument));
            case "in", "hasAny" -> new BsonDocument("$in", values(field, operand, argument));
            // Every list holds all of nothing, but MongoDB's $all of nothing matches no row.
            case "hasAll" ->
                ((List<?>) operand).isEmpty()
                        ? new BsonDocument("$nin", new BsonArray())
                        : new BsonDocument("$all", values(field, operand, argument));
            case "isNull" -> new BsonDocument(Boolean.TRUE.equals(operand) ? "$eq" : "$ne", BsonNull.VALUE);
            case "startsWith" -> search("^", value(field, operand, argument), argument);
            case "contains" -> search("", value(field, operand, argument), argument);
            default -> throw new IllegalArgumentException("There is no filter operator " + operator);
        };
    }

    private BsonValue value(Field field, Object operand, String argument) {
        return StoredForm.of(model, type, field, operand, argument);
    }

    private BsonArray values(Field field, Object operand, String argument) {
        BsonArray values = new BsonArray();
        ((List<?>) operand).forEach(item -> values.add(value(field, item, argument + "[" + values.size() + "]")));
        return values;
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
