package dev.baton.data;

import dev.baton.value.Codec;
import dev.baton.value.Codecs;
import java.util.function.Function;
import org.bson.BsonDocument;

/**
 * The fields to write to a row or embedded document. One that is not set stays as it is, and one set to null is cleared.
 * The generator writes a subclass for each type, with {@code hasX}, {@code getX} and {@code setX} for each field.
 */
public abstract class Change {
    /** The values by BSON name, for the generated accessors. */
    protected final BsonDocument values;

    protected Change(BsonDocument values) {
        this.values = values;
    }

    /** The codec of an embedded document's change. What it decodes is a view: setting a field changes its parent. */
    protected static <C extends Change> Codec<C> nested(Function<BsonDocument, C> view) {
        return Codecs.of(value -> view.apply(Codecs.document(value)), change -> change.values);
    }
}
