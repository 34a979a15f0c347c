package dev.baton.internal.model;

/** A comparison. */
public enum Operator {
    EQ,
    NE,
    LT,
    LTE,
    GT,
    GTE;

    /** The comparison that holds exactly when this one, between comparable values, does not. */
    public Operator negated() {
        return switch (this) {
            case EQ -> NE;
            case NE -> EQ;
            case LT -> GTE;
            case LTE -> GT;
            case GT -> LTE;
            case GTE -> LT;
        };
    }

    /** The same comparison with its sides swapped. */
    public Operator mirrored() {
        return switch (this) {
            case EQ, NE -> this;
            case LT -> GT;
            case LTE -> GTE;
            case GT -> LT;
            case GTE -> LTE;
        };
    }

    public boolean ordering() {
        return switch (this) {
            case EQ, NE -> false;
            case LT, LTE, GT, GTE -> true;
        };
    }

    /** How a rule writes it. */
    public String symbol() {
        return switch (this) {
            case EQ -> "==";
            case NE -> "!=";
            case LT -> "<";
            case LTE -> "<=";
            case GT -> ">";
            case GTE -> ">=";
        };
    }
}
