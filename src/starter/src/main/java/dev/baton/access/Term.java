package dev.baton.access;

import dev.baton.model.Spelling;
import org.bson.BsonValue;
import org.jspecify.annotations.Nullable;

/** A value in a {@link Match}: already known, or inside a document that MongoDB has yet to look at. */
public sealed interface Term {
    record Known(BsonValue value) implements Term {}

    /** Frame 0 is the queried document; each join or list inside it adds one. An empty path is a list's item. */
    record Ref(int frame, String path, @Nullable Spelling spelling) implements Term {
        public Ref(int frame, String path) {
            this(frame, path, null);
        }

        /** The value as it is stored, in whichever spelling. */
        Ref raw() {
            return spelling == null ? this : new Ref(frame, path);
        }
    }
}
