package dev.baton.internal.access;

import dev.baton.internal.model.Field;
import dev.baton.internal.model.Model;
import dev.baton.internal.model.ObjectType;
import dev.baton.internal.model.Trait;
import dev.baton.internal.value.Comparisons;
import dev.baton.internal.value.Discriminators;
import java.util.List;
import org.bson.BsonDocument;
import org.bson.BsonNull;
import org.bson.BsonValue;

/**
 * A row that has passed its type's READ rule. Fetchers take this and never a raw document, and only this package can
 * make one of a type that has such a rule. Field rules are applied later, field by field. Equal only to itself.
 */
public final class ReadableRow {
    private final ObjectType type;
    private final BsonDocument document;

    ReadableRow(ObjectType type, BsonDocument document) {
        this.type = type;
        this.document = document;
    }

    /**
     * A value of a type that has no READ rule of its own: an embedded document, a payload, a root type or the key of another
     * service's entity.
     *
     * @throws IllegalArgumentException for a stored or {@code @loaded} type, whose rows come from {@link Access}
     */
    public static ReadableRow withoutRule(ObjectType type, BsonDocument document) {
        if (type.storage() != null || type.loading() != null) {
            throw new IllegalArgumentException("A " + type.name() + " must pass its READ rule");
        }
        return new ReadableRow(type, document);
    }

    public static List<BsonDocument> documents(List<ReadableRow> rows) {
        return rows.stream().map(ReadableRow::document).toList();
    }

    public ObjectType type() {
        return type;
    }

    public BsonDocument document() {
        return document;
    }

    /** The {@code _id}, in a form that equals every reference to it. */
    public BsonValue id() {
        return Comparisons.canonical(document.get("_id", BsonNull.VALUE));
    }

    /** The same row as its own stored type, where it was read as an interface or union. */
    public ReadableRow concrete(Model model) {
        return new ReadableRow(Discriminators.typeOf(model, type, document), document);
    }

    /** The same row with a document of its own, from which fields can be removed. */
    public ReadableRow copy() {
        return new ReadableRow(type, document.clone());
    }

    /** The same row with the values that a gateway sent for its {@code @external} fields. Other values are ignored. */
    public ReadableRow withExternal(BsonDocument values) {
        ReadableRow row = values.isEmpty() ? new ReadableRow(type, document) : copy();
        for (Field field : type.storedFields()) {
            if (field.is(Trait.EXTERNAL) && values.containsKey(field.path())) {
                row.document.put(field.path(), values.get(field.path()));
            }
        }
        return row;
    }
}
