package dev.baton.internal.access;

import dev.baton.internal.model.Field;
import dev.baton.internal.model.Operand;
import dev.baton.internal.model.Operator;
import dev.baton.internal.value.Comparisons;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Pattern;
import org.bson.BsonDocument;
import org.bson.BsonNull;
import org.bson.BsonValue;

/** What a row reads as where it lacks a non-null field that has a constant default. */
public final class Defaults {
    private Defaults() {}

    /** A client's condition on a field, as it holds for the rows that lack the field too. */
    public static Match test(Field field, BsonDocument condition) {
        Match stored = new Match.Filter(new BsonDocument(field.queryPath(), condition));
        BsonValue absent = absent(field);
        if (absent.isNull()) {
            return stored;
        }
        Match lacking = new Match.Filter(new BsonDocument(field.queryPath(), new BsonDocument("$eq", BsonNull.VALUE)));
        boolean met = condition.entrySet().stream().allMatch(test -> meets(absent, test.getKey(), test.getValue()));
        return met ? Match.or(List.of(stored, lacking)) : Match.and(List.of(stored, Match.not(lacking)));
    }

    private static boolean meets(BsonValue value, String operator, BsonValue operand) {
        return switch (operator) {
            case "$in" -> operand.asArray().stream().anyMatch(each -> meets(value, "$eq", each));
            case "$regex" ->
                Pattern.compile(operand.asString().getValue())
                        .matcher(value.asString().getValue())
                        .find();
            default ->
                Comparisons.holds(value, Operator.valueOf(operator.substring(1).toUpperCase(Locale.ROOT)), operand);
        };
    }

    /** The plain value of a literal in the model. */
    public static BsonValue constant(Operand literal) {
        return literal.accept(new Operand.Visitor<BsonValue>() {
            @Override
            public BsonValue visitLiteral(Operand.Literal plain) {
                return Claims.toBson(plain.value());
            }

            @Override
            public BsonValue visitAsId(Operand.AsId id) {
                return Objects.requireNonNull(OperandResolver.asId(constant(id.value()), id.kind()));
            }

            @Override
            public BsonValue visitAsTime(Operand.AsTime time) {
                return Objects.requireNonNull(Claims.asTime(constant(time.value())));
            }

            @Override
            public BsonValue visitPath(Operand.Path path) {
                throw new IllegalArgumentException(path + " is no literal");
            }

            @Override
            public BsonValue visitViewerId(Operand.ViewerId viewer) {
                throw new IllegalArgumentException(viewer + " is no literal");
            }

            @Override
            public BsonValue visitClaim(Operand.Claim claim) {
                throw new IllegalArgumentException(claim + " is no literal");
            }

            @Override
            public BsonValue visitComputed(Operand.Computed computed) {
                throw new IllegalArgumentException(computed + " is no literal");
            }
        });
    }

    /** What a row that lacks the field reads as, if it has a constant default; otherwise BSON null. */
    public static BsonValue absent(Field field) {
        Operand literal = field.server().absent();
        return literal == null
                ? BsonNull.VALUE
                : Arithmetic.narrow(field.shape().kind(), constant(literal));
    }
}
