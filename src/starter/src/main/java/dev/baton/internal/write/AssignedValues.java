package dev.baton.internal.write;

import dev.baton.internal.access.Access;
import dev.baton.internal.access.Arithmetic;
import dev.baton.internal.access.MissingClaimException;
import dev.baton.internal.id.Encodings;
import dev.baton.internal.model.Field;
import dev.baton.internal.model.ObjectType;
import dev.baton.internal.model.Rule;
import dev.baton.internal.observe.Denial;
import java.util.function.Supplier;
import org.bson.BsonArray;
import org.bson.BsonDocument;
import org.bson.BsonValue;
import org.jspecify.annotations.Nullable;

/** Turns the result of an expression into what a field stores. */
public final class AssignedValues {
    private AssignedValues() {}

    /**
     * The stored form, which may be BSON null. A value that needs a claim which the token lacks refuses a caller's write.
     * For the system it gives null, and the field stays as it is.
     */
    public static @Nullable BsonValue stored(Access access, ObjectType type, Field field, Supplier<BsonValue> result) {
        try {
            return encoded(field, Arithmetic.narrow(field.shape().kind(), result.get()));
        } catch (MissingClaimException missing) {
            if (access.system()) {
                return null;
            }
            access.requireToken();
            String subject = type.name() + "." + field.name();
            throw Denial.byRule(
                    "Writing " + subject + " needs " + missing.getMessage()
                            + ", which your token lacks or has in another form.",
                    subject,
                    new Rule.Always(false));
        }
    }

    private static BsonValue encoded(Field field, BsonValue plain) {
        if (plain instanceof BsonArray items) {
            return new BsonArray(
                    items.stream().map(item -> encoded(field, item)).toList());
        }
        // A copied document must not stay shared with the field that it came from.
        return plain instanceof BsonDocument document
                ? document.clone()
                : plain.isNull() ? plain : Encodings.write(field, plain);
    }
}
