package dev.baton.internal.write;

import dev.baton.error.FieldError;
import dev.baton.internal.id.MalformedIdException;
import dev.baton.internal.model.Field;
import dev.baton.internal.model.Model;
import dev.baton.internal.model.ObjectType;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.bson.BsonArray;
import org.bson.BsonDocument;
import org.bson.BsonNull;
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

    /** The errors of all the malformed IDs in a draft, to any depth. */
    public static List<FieldError> errorsIn(Model model, Draft draft) {
        List<FieldError> errors = errorsIn(model, draft.type(), draft.values());
        draft.children().forEach((name, rows) -> addAround(errors, name, atPlaces(rows, row -> errorsIn(model, row))));
        return errors;
    }

    /** The same for a list of drafts, with each error at its draft's index. */
    public static List<FieldError> errorsIn(Model model, List<Draft> drafts) {
        return atPlaces(drafts, draft -> errorsIn(model, draft));
    }

    private static List<FieldError> errorsIn(Model model, ObjectType type, BsonDocument values) {
        List<FieldError> errors = new ArrayList<>();
        for (Field field : type.storedFields()) {
            BsonValue value = values.get(field.path(), BsonNull.VALUE);
            Function<BsonValue, List<FieldError>> inside =
                    item -> field.embedded() && item instanceof BsonDocument document
                            ? errorsIn(model, model.target(field), document)
                            : errors(field.key(), item);
            if (is(value)) {
                errors.addAll(errors(field.key(), value));
            } else {
                addAround(
                        errors,
                        field.key(),
                        value instanceof BsonArray items ? atPlaces(items, inside) : inside.apply(value));
            }
        }
        return errors;
    }

    private static <T> List<FieldError> atPlaces(List<T> items, Function<T, List<FieldError>> errors) {
        return IntStream.range(0, items.size())
                .boxed()
                .flatMap(i -> errors.apply(items.get(i)).stream().map(error -> error.at(i)))
                .toList();
    }

    private static void addAround(List<FieldError> errors, String key, List<FieldError> inner) {
        if (!inner.isEmpty()) {
            errors.add(FieldError.around(key, inner));
        }
    }

    /** The error of an id or a reference; none if it is well formed. */
    static List<FieldError> errors(String key, @Nullable BsonValue id) {
        return id instanceof BsonSymbol message ? List.of(FieldError.of(key, message.getSymbol())) : List.of();
    }
}
