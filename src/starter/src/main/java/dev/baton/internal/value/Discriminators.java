package dev.baton.internal.value;

import dev.baton.internal.model.Discriminator;
import dev.baton.internal.model.Model;
import dev.baton.internal.model.ObjectType;
import dev.baton.value.UnreadableValueException;
import java.util.List;
import java.util.Map;
import org.bson.BsonArray;
import org.bson.BsonDocument;
import org.bson.BsonNull;
import org.bson.BsonString;
import org.bson.BsonValue;

/** The discriminator in the documents of types that share a collection. */
public final class Discriminators {
    private Discriminators() {}

    /** A filter for the type's own documents; empty where it has its collection to itself. */
    public static BsonDocument filter(ObjectType type) {
        Discriminator tags = type.discriminator();
        if (tags == null) {
            return new BsonDocument();
        }
        List<BsonString> values = tags.types().stream()
                .map(name -> new BsonString(tags.values().get(name)))
                .toList();
        return new BsonDocument(
                tags.path(), values.size() == 1 ? values.get(0) : new BsonDocument("$in", new BsonArray(values)));
    }

    /** Marks a new document as a row of this stored type. */
    public static void mark(ObjectType type, BsonDocument document) {
        document.putAll(filter(type));
    }

    /** The stored type of a row that was read as {@code type}. */
    public static ObjectType typeOf(Model model, ObjectType type, BsonDocument row) {
        Discriminator tags = type.discriminator();
        if (tags == null || !type.polymorphic()) {
            return type;
        }
        BsonValue tag = row.get(tags.path(), BsonNull.VALUE);
        for (Map.Entry<String, String> member : tags.values().entrySet()) {
            if (tag.equals(new BsonString(member.getValue()))) {
                return model.type(member.getKey());
            }
        }
        throw new UnreadableValueException("the discriminator of a " + type.name(), tag);
    }
}
