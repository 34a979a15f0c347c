package dev.baton.internal.write;

import dev.baton.error.FieldError;
import dev.baton.error.InvalidInputException;
import dev.baton.internal.model.Field;
import dev.baton.internal.model.Index;
import dev.baton.internal.model.Model;
import dev.baton.internal.model.ObjectType;
import dev.baton.internal.model.Shape;
import dev.baton.internal.model.Source;
import dev.baton.internal.model.Trait;
import dev.baton.internal.value.Discriminators;
import dev.baton.internal.value.Texts;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.function.Predicate;
import org.bson.BsonArray;
import org.bson.BsonDocument;
import org.bson.BsonNull;
import org.bson.BsonString;
import org.bson.BsonValue;
import org.jspecify.annotations.Nullable;

/** Finds everything that is wrong with a draft's values, to any depth. */
record Validation(Model model, Constraints constraints) {
    static final String TAKEN = "is already taken";
    static final String REPEATED = "is repeated";
    private static final String BROKEN = "is not valid Unicode";
    private static final String REQUIRED = "is required";

    static void require(List<FieldError> errors) {
        if (!errors.isEmpty()) {
            throw new InvalidInputException(errors);
        }
    }

    /**
     * Reports the faults of a row to create, and of those nested in it.
     *
     * @param completed the types whose hooks may yet supply a required field
     */
    void checkTree(NewRow row, @Nullable String inverse, Predicate<ObjectType> completed) {
        ObjectType type = row.type();
        Predicate<Field> due = field -> row.given().containsKey(field.path())
                || (!completed.test(type)
                        && field.stamp() == null
                        && !Discriminators.filter(type).containsKey(field.path())
                        && !field.name().equals(inverse));
        row.errors().add(MalformedId.errors("id", row.given().get("_id")));
        row.errors().add(of(type, row.given(), null, due));
        for (String connection : row.draft().children().keySet()) {
            String back = type.field(connection).inverse();
            Set<List<Object>> keys = new HashSet<>();
            for (NewRow child : row.children(connection, new BsonDocument())) {
                checkTree(child, back, completed);
                siblingConflicts(child.draft(), back, keys)
                        .forEach(error -> child.errors().add(List.of(error)));
            }
        }
    }

    /** The faults of the chosen fields. With no {@code row} to fall back on, a required one may not be absent. */
    List<FieldError> of(ObjectType type, BsonDocument values, @Nullable BsonDocument row, Predicate<Field> chosen) {
        List<FieldError> errors = new ArrayList<>();
        for (Field field : type.storedFields()) {
            if (!chosen.test(field) || field.source() instanceof Source.Id) {
                continue;
            }
            BsonValue value = values.get(field.path());
            if (value == null && field.server().suppliedOnCreate()) {
                // It is checked once the server has supplied it, as null if there is no value.
                continue;
            }
            if (value != null && !value.isNull()) {
                ofValue(type, field, value, row == null ? null : row.get(field.path()))
                        .ifPresent(errors::add);
            } else if (value == null
                    && row == null
                    && field.shape().required()
                    && field.shape().list()) {
                ofValue(type, field, new BsonArray(), null).ifPresent(errors::add);
            } else if (field.shape().required() && !field.is(Trait.EXTERNAL) && (value != null || row == null)) {
                errors.add(FieldError.of(field.key(), REQUIRED));
            }
        }
        return errors;
    }

    private Optional<FieldError> ofValue(ObjectType type, Field field, BsonValue value, @Nullable BsonValue stored) {
        if (field.reference() && MalformedId.is(value)) {
            return MalformedId.errors(field.key(), value).stream().findFirst();
        }
        SortedMap<Integer, List<String>> messages = constraints.check(type, field, value);
        List<FieldError> inner = new ArrayList<>();
        Shape item = field.shape().item();
        if (item != null) {
            for (int i = 0; i < value.asArray().size(); i++) {
                List<FieldError> found = messages.containsKey(i)
                        ? List.of(new FieldError(field.key(), null, messages.get(i), List.of()))
                        : ofItem(field, item, value.asArray().get(i));
                for (FieldError error : found) {
                    inner.add(error.at(i));
                }
            }
        } else if (field.embedded() && value instanceof BsonDocument document) {
            inner.addAll(of(
                    model.target(field),
                    document,
                    stored instanceof BsonDocument existing ? existing : null,
                    any -> true));
        }
        List<String> own = broken(value) ? List.of(BROKEN) : messages.get(-1);
        if (own != null) {
            return Optional.of(new FieldError(field.key(), null, own, inner));
        }
        return inner.isEmpty() ? Optional.empty() : Optional.of(FieldError.around(field.key(), inner));
    }

    private List<FieldError> ofItem(Field field, Shape shape, BsonValue item) {
        Shape inner = shape.item();
        if (item.isNull()) {
            return shape.required() ? List.of(FieldError.of(field.key(), REQUIRED)) : List.of();
        }
        if (field.reference() && MalformedId.is(item)) {
            return MalformedId.errors(field.key(), item);
        }
        if (broken(item)) {
            return List.of(FieldError.of(field.key(), BROKEN));
        }
        if (inner != null) {
            return item.asArray().stream()
                    .flatMap(each -> ofItem(field, inner, each).stream())
                    .toList();
        }
        return field.embedded() && item instanceof BsonDocument document
                ? of(model.target(field), document, null, any -> true)
                : List.of();
    }

    private static boolean broken(BsonValue value) {
        return value instanceof BsonString text && !Texts.wellFormed(text.getValue());
    }

    /** Finds unique-index conflicts with the earlier rows of the same nested list, which share their parent. */
    private static List<FieldError> siblingConflicts(Draft draft, @Nullable String inverse, Set<List<Object>> seen) {
        List<FieldError> errors = new ArrayList<>();
        for (Index index : draft.type().stored().indexes()) {
            List<Field> fields = index.fields().stream()
                    .filter(name -> !name.equals(inverse))
                    .map(draft.type()::field)
                    .toList();
            List<BsonValue> key = fields.stream()
                    .map(field -> draft.values().get(field.path(), BsonNull.VALUE))
                    .toList();
            if (index.unique() && !key.isEmpty() && !key.contains(BsonNull.VALUE) && !seen.add(List.of(index, key))) {
                errors.add(FieldError.of(fields.get(fields.size() - 1).key(), TAKEN));
            }
        }
        return errors;
    }
}
