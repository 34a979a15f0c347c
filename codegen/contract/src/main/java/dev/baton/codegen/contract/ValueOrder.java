package dev.baton.codegen.contract;

import dev.baton.internal.model.Field;
import dev.baton.internal.model.IdKind;
import dev.baton.internal.model.Kind;
import dev.baton.internal.model.ObjectType;
import dev.baton.internal.model.Order;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.Arrays;
import tools.jackson.databind.JsonNode;

/** The order of values, as the manual states it. */
final class ValueOrder {
    private ValueOrder() {}

    /** Null is lowest. */
    static int compare(Kind kind, JsonNode one, JsonNode other) {
        if (Json.absent(one) || Json.absent(other)) {
            return Boolean.compare(!Json.absent(one), !Json.absent(other));
        }
        return switch (kind) {
            case INT, FLOAT -> one.decimalValue().compareTo(other.decimalValue());
            case LONG, DECIMAL -> new BigDecimal(one.asString()).compareTo(new BigDecimal(other.asString()));
            case JSON, SCALAR, ORDERED_SCALAR -> compareText(one.toString(), other.toString());
            case BOOLEAN -> Boolean.compare(one.booleanValue(), other.booleanValue());
            case DATE_TIME -> instant(one).compareTo(instant(other));
            default -> compareText(one.asString(), other.asString());
        };
    }

    /**
     * Whether the order can be verified from the API's values. It cannot for a Date, a UUID or a team's scalar, whose
     * stored form differs.
     */
    static boolean shown(ObjectType type, Order order) {
        Kind kind = type.field(order.field()).shape().kind();
        return kind != Kind.DATE
                && kind != Kind.UUID
                && !kind.teams()
                && (!type.idKind().uuid() || type.idKind() == IdKind.UUID);
    }

    /**
     * Whether two rows show the same fraction. They may still differ, if one stores a double and the other a
     * Decimal128.
     */
    static boolean seemTied(Field field, JsonNode one, JsonNode other) {
        Kind kind = field.shape().kind();
        JsonNode value = one.path(field.name());
        if ((kind != Kind.FLOAT && kind != Kind.DECIMAL)
                || Json.absent(value)
                || one.path("id").equals(other.path("id"))) {
            return false;
        }
        BigDecimal shown = new BigDecimal(value.asString());
        return compare(kind, value, other.path(field.name())) == 0
                && Double.isFinite(shown.doubleValue())
                && new BigDecimal(shown.doubleValue()).compareTo(shown) != 0;
    }

    /** Negative when {@code one} comes first. Ties go by ID, in the same direction. */
    static int compareRows(ObjectType type, Order order, JsonNode one, JsonNode other) {
        String field = order.field();
        int byField =
                field.equals("id") ? 0 : compare(type.field(field).shape().kind(), one.path(field), other.path(field));
        int sign = byField != 0
                ? byField
                : compareIds(type, one.path("id").asString(""), other.path("id").asString(""));
        return order.descending() ? -sign : sign;
    }

    private static int compareIds(ObjectType type, String one, String other) {
        String left = String.valueOf(Ids.raw(type, one));
        String right = String.valueOf(Ids.raw(type, other));
        return type.stored().idKind() == IdKind.INT
                ? Long.compare(Long.parseLong(left), Long.parseLong(right))
                : compareText(left, right);
    }

    /** By code point, as MongoDB does; {@link String#compareTo} differs above U+FFFF. */
    private static int compareText(String one, String other) {
        return Arrays.compare(one.codePoints().toArray(), other.codePoints().toArray());
    }

    private static Instant instant(JsonNode text) {
        return OffsetDateTime.parse(text.asString()).toInstant();
    }
}
