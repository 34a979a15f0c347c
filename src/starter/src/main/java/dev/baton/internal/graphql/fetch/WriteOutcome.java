package dev.baton.internal.graphql.fetch;

import dev.baton.internal.access.Access;
import dev.baton.internal.id.Encodings;
import dev.baton.internal.id.GlobalId;
import dev.baton.internal.model.Field;
import dev.baton.internal.model.Kind;
import dev.baton.internal.model.Model;
import dev.baton.internal.model.ObjectType;
import dev.baton.internal.model.ResultPart;
import dev.baton.internal.model.Source;
import java.util.List;
import java.util.Objects;
import org.bson.BsonArray;
import org.bson.BsonDocument;
import org.bson.BsonInt32;
import org.bson.BsonNull;
import org.bson.BsonString;
import org.bson.BsonValue;
import org.jspecify.annotations.Nullable;

/** A generated mutation's result in stored form, where a row is only its id. */
record WriteOutcome(Access access, Source.Write write, List<BsonDocument> rows) {
    BsonValue of(Field mutation) {
        Model model = access.model();
        if (mutation.shape().kind() != Kind.EMBEDDED) {
            return value(ResultPart.of(model, write, mutation.shape()), mutation);
        }
        ObjectType type = model.target(mutation);
        BsonDocument payload = new BsonDocument();
        for (Field field : type.storedFields()) {
            payload.put(field.path(), value(ResultPart.of(model, write, type, field), field));
        }
        return payload;
    }

    private BsonValue value(@Nullable ResultPart part, Field field) {
        return switch (Objects.requireNonNull(part, "The build lets no field pass that cannot be filled")) {
            case ROW -> id(rows.get(0));
            case ROWS -> new BsonArray(rows.stream().map(WriteOutcome::id).toList());
            case DELETED_ID -> globalId(rows.get(0));
            case DELETED_IDS -> new BsonArray(rows.stream().map(this::globalId).toList());
            case COUNT -> new BsonInt32(rows.size());
            case PARENT ->
                Encodings.ids(type().field(field.name()), rows.get(0)).stream()
                        .findFirst()
                        .orElse(BsonNull.VALUE);
            case VIEWER -> Objects.requireNonNullElse(access.viewerId(), BsonNull.VALUE);
        };
    }

    private ObjectType type() {
        return access.model().type(write.type());
    }

    private BsonValue globalId(BsonDocument row) {
        return new BsonString(GlobalId.encode(type(), id(row)));
    }

    private static BsonValue id(BsonDocument row) {
        return row.get("_id", BsonNull.VALUE);
    }
}
