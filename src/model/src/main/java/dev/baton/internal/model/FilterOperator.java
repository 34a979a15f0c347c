package dev.baton.internal.model;

import java.util.Arrays;
import java.util.List;

/** A condition that a client's filter can put on one stored field, in the order in which the schema lists them. */
public enum FilterOperator {
    EQ("eq"),
    NE("ne"),
    IN("in"),
    IS_NULL("isNull"),
    LT("lt"),
    LTE("lte"),
    GT("gt"),
    GTE("gte"),
    STARTS_WITH("startsWith"),
    CONTAINS("contains"),
    HAS("has"),
    HAS_ANY("hasAny"),
    HAS_ALL("hasAll");

    private final String key;

    FilterOperator(String key) {
        this.key = key;
    }

    public static FilterOperator byKey(String key) {
        for (FilterOperator operator : values()) {
            if (operator.key.equals(key)) {
                return operator;
            }
        }
        throw new IllegalArgumentException("There is no filter operator " + key);
    }

    /** The operators that a field of this shape offers. */
    public static List<FilterOperator> of(Shape shape) {
        return Arrays.stream(values())
                .filter(operator -> operator.appliesTo(shape))
                .toList();
    }

    /** Its name in a filter. */
    public String key() {
        return key;
    }

    private boolean appliesTo(Shape shape) {
        return switch (this) {
            case EQ, NE, IN, IS_NULL -> !shape.list();
            case LT, LTE, GT, GTE -> !shape.list() && shape.kind().ordered();
            case STARTS_WITH, CONTAINS -> !shape.list() && shape.kind() == Kind.STRING;
            case HAS, HAS_ANY, HAS_ALL -> shape.list();
        };
    }
}
