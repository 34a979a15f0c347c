package dev.baton.internal.id;

import dev.baton.error.ApiException;
import dev.baton.internal.model.Field;
import dev.baton.internal.model.Model;
import dev.baton.internal.model.ObjectType;
import dev.baton.internal.model.Shape;
import dev.baton.internal.model.Source;
import dev.baton.internal.value.Texts;
import dev.baton.value.Codecs;
import org.bson.BsonValue;

/** Turns a client's value for a field into its {@linkplain Encodings plain} BSON form, checking an ID for its type. */
public final class StoredForm {
    private StoredForm() {}

    /** One value of a scalar, enum, id or reference field; for a list field, one item. */
    public static BsonValue of(Model model, ObjectType owner, Field field, Object value, String argument) {
        if (field.reference() || field.source() instanceof Source.Id) {
            return GlobalId.decode(field.reference() ? model.target(field) : owner, value.toString(), argument);
        }
        return scalar(model, field.shape(), value, argument);
    }

    /** One value of a scalar or enum. */
    public static BsonValue scalar(Model model, Shape shape, Object value, String argument) {
        if (value instanceof String text && !Texts.wellFormed(text)) {
            throw ApiException.badArgument(argument, "Unicode text", "text with half of a surrogate pair");
        }
        return Codecs.scalar(model, shape).encode(value);
    }
}
