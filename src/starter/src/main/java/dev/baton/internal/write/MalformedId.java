package dev.baton.internal.write;

import dev.baton.error.FieldError;
import dev.baton.internal.id.MalformedIdException;
import java.util.List;
import org.bson.BsonSymbol;
import org.bson.BsonValue;
import org.jspecify.annotations.Nullable;

/**
 * Stands in a draft for an ID that could not be read, so that validation reports it in its place among the other
 * errors. It is a BSON symbol that holds the message, a type that no id has.
 */
public final class MalformedId {
    private MalformedId() {}

    static BsonValue of(MalformedIdException malformed) {
        return new BsonSymbol("is invalid: " + malformed.problem());
    }

    public static boolean is(@Nullable BsonValue id) {
        return id instanceof BsonSymbol;
    }

    /** The error of an id or a reference; none if it is well formed. */
    static List<FieldError> errors(String key, @Nullable BsonValue id) {
        return id instanceof BsonSymbol message ? List.of(FieldError.of(key, message.getSymbol())) : List.of();
    }
}
