package dev.baton.internal.write;

import dev.baton.internal.model.Field;
import dev.baton.internal.model.Model;
import dev.baton.internal.model.ObjectType;
import dev.baton.internal.model.Source;
import dev.baton.internal.value.Discriminators;
import org.bson.BsonArray;
import org.bson.BsonDocument;
import org.bson.BsonNull;
import org.bson.BsonString;
import org.bson.BsonValue;

/** Turns the values of a draft into what is stored. */
final class Documents {
    private Documents() {}

    /** A row's id, or BSON null while it has none. */
    static BsonValue id(BsonDocument row) {
        return row.get("_id", BsonNull.VALUE);
    }

    /** A new document: nulls are left out, and a required list that was not given is empty. */
    static BsonDocument whole(Model model, ObjectType type, BsonDocument values) {
        BsonDocument document = new BsonDocument();
        for (Field field : type.storedFields()) {
            BsonValue value = values.get(field.path(), BsonNull.VALUE);
            if (!value.isNull()) {
                document.put(field.path(), stored(model, field, value));
            } else if (field.shape().required() && field.shape().list()) {
                document.put(field.path(), new BsonArray());
            }
        }
        Discriminators.mark(type, document);
        return document;
    }

    /** Applies the values to {@code row}, and returns the update that does the same and touches nothing else. */
    static BsonDocument patch(Model model, ObjectType type, BsonDocument row, BsonDocument values) {
        BsonDocument set = new BsonDocument();
        BsonDocument unset = new BsonDocument();
        patch(model, type, row, values, "", set, unset);
        BsonDocument update = new BsonDocument("$set", set).append("$unset", unset);
        update.values().removeIf(paths -> paths.asDocument().isEmpty());
        return update;
    }

    private static void patch(
            Model model,
            ObjectType type,
            BsonDocument target,
            BsonDocument values,
            String prefix,
            BsonDocument set,
            BsonDocument unset) {
        for (Field field : type.storedFields()) {
            String path = field.path();
            BsonValue value = values.get(path);
            if (value == null || field.source() instanceof Source.Id) {
                continue;
            }
            if (value.isNull()) {
                target.remove(path);
                unset.put(prefix + path, new BsonString(""));
            } else if (field.embedded()
                    && value instanceof BsonDocument inner
                    && target.get(path) instanceof BsonDocument existing) {
                patch(model, model.target(field), existing, inner, prefix + path + ".", set, unset);
            } else {
                BsonValue stored = stored(model, field, value);
                target.put(path, stored);
                set.put(prefix + path, stored);
            }
        }
    }

    private static BsonValue stored(Model model, Field field, BsonValue value) {
        if (value instanceof BsonArray items) {
            return new BsonArray(
                    items.stream().map(item -> stored(model, field, item)).toList());
        }
        return field.embedded() && value instanceof BsonDocument inner
                ? whole(model, model.target(field), inner)
                : value;
    }
}
