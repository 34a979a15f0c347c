package dev.baton.internal.write;

import com.netflix.graphql.types.errors.ErrorType;
import dev.baton.error.ApiException;
import dev.baton.internal.id.Encodings;
import dev.baton.internal.model.Field;
import dev.baton.internal.model.ObjectType;
import dev.baton.internal.model.Stamp;
import dev.baton.internal.value.Discriminators;
import dev.baton.value.Codecs;
import org.bson.BsonDateTime;
import org.bson.BsonDocument;
import org.bson.BsonInt32;
import org.bson.BsonNull;
import org.bson.BsonNumber;
import org.bson.BsonValue;
import org.jspecify.annotations.Nullable;

/** The fields that the server writes. */
final class ServerFields {
    private ServerFields() {}

    /** Fills those that a new row lacks. */
    static void create(ObjectType type, BsonDocument values, @Nullable BsonValue viewer) {
        BsonDateTime now = now();
        Discriminators.mark(type, values);
        for (Field field : type.storedFields()) {
            Stamp stamp = field.stamp();
            BsonValue value = stamp == Stamp.VIEWER ? viewer : stamp == Stamp.VERSION ? new BsonInt32(1) : now;
            if (stamp != null && value != null) {
                values.putIfAbsent(field.path(), Encodings.write(field, value));
            }
        }
    }

    /** Sets those that change with every write of {@code row}. */
    static void update(ObjectType type, BsonDocument row, BsonDocument values) {
        for (Field field : type.storedFields()) {
            if (field.stamp() == Stamp.UPDATED_AT) {
                values.put(field.path(), now());
            } else if (field.stamp() == Stamp.VERSION) {
                values.put(field.path(), new BsonInt32(version(field, row) + 1));
            }
        }
    }

    /** Adds the same to an update of many rows at once. */
    static BsonDocument updateAll(ObjectType type, BsonDocument update) {
        for (Field field : type.storedFields()) {
            if (field.stamp() == Stamp.UPDATED_AT || field.stamp() == Stamp.VERSION) {
                boolean time = field.stamp() == Stamp.UPDATED_AT;
                update.computeIfAbsent(time ? "$set" : "$inc", operator -> new BsonDocument())
                        .asDocument()
                        .put(field.path(), time ? now() : new BsonInt32(1));
            }
        }
        return update;
    }

    /** Takes the expected version out of {@code values}, and refuses the write if the row has another. */
    static void expectVersion(ObjectType type, BsonDocument row, BsonDocument values) {
        for (Field field : type.storedFields()) {
            if (field.stamp() == Stamp.VERSION
                    && values.remove(field.path()) instanceof BsonNumber expected
                    && expected.intValue() != version(field, row)) {
                throw new ApiException(
                        ErrorType.FAILED_PRECONDITION,
                        "This " + type.name() + " has changed since version " + expected.intValue()
                                + ". Fetch it and try again.");
            }
        }
    }

    /** A filter that matches the row only while it has the version that was read. */
    static BsonDocument sameVersion(ObjectType type, BsonDocument row) {
        BsonDocument filter = new BsonDocument();
        type.storedFields().stream()
                .filter(field -> field.stamp() == Stamp.VERSION)
                .forEach(field ->
                        filter.put(field.path(), new BsonDocument("$eq", row.get(field.path(), BsonNull.VALUE))));
        return filter;
    }

    private static int version(Field field, BsonDocument row) {
        return Codecs.INT.orElse(row, field.path(), 0);
    }

    private static BsonDateTime now() {
        return new BsonDateTime(System.currentTimeMillis());
    }
}
