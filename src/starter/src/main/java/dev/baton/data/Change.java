package dev.baton.data;

import dev.baton.value.Codec;
import dev.baton.value.Codecs;
import java.util.function.Function;
import org.bson.BsonDocument;

/**
 * The fields to write to a row or embedded document. One that is not set stays as it is, and one set to null is
 * cleared.
 *
 * <p>The generator writes a subclass for each type, with {@code hasX}, {@code getX} and {@code setX} for each field. A
 * getter gives null for a field that is not set too, so ask {@code hasX} to tell the two apart. A change is mutable,
 * and not safe to share between threads.
 *
 * <pre>{@code
 * // Sets the title, clears the priority, and leaves the other fields alone.
 * posts.update(context, id, new PostChange().setTitle("Hello").setPriority(null));
 * }</pre>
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
