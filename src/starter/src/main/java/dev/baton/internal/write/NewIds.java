package dev.baton.internal.write;

import dev.baton.internal.id.RawIds;
import dev.baton.internal.model.ObjectType;
import dev.baton.internal.store.Transaction;
import java.util.List;
import java.util.Objects;
import java.util.UUID;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.bson.BsonObjectId;
import org.bson.BsonString;
import org.bson.BsonValue;
import org.bson.types.ObjectId;

/** Makes the ids of rows that were given none. */
final class NewIds {
    private NewIds() {}

    static BsonValue one(ObjectType type, Transaction transaction) {
        return several(type, transaction, 1, List.of()).get(0);
    }

    /** None of them is among {@code reserved}, the ids of rows that are not stored yet. */
    static List<BsonValue> several(ObjectType type, Transaction transaction, int count, List<BsonValue> reserved) {
        return switch (type.stored().idKind()) {
            case OBJECT_ID -> repeat(count, BsonObjectId::new);
            case STRING -> repeat(count, () -> new BsonString(new ObjectId().toHexString()));
            case UUID, UUID_JAVA_LEGACY, UUID_CSHARP_LEGACY, UUID_PYTHON_LEGACY ->
                repeat(
                        count,
                        () -> Objects.requireNonNull(
                                RawIds.parse(type.idKind(), UUID.randomUUID().toString())));
            case INT ->
                count == 0
                        ? List.of()
                        : transaction.nextIds(
                                type.collection(),
                                count,
                                reserved.stream()
                                        .mapToLong(id -> id.asNumber().longValue())
                                        .max()
                                        .orElse(0));
        };
    }

    private static List<BsonValue> repeat(int count, Supplier<BsonValue> id) {
        return Stream.generate(id).limit(count).toList();
    }
}
