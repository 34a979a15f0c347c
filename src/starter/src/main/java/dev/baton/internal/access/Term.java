package dev.baton.internal.access;

import dev.baton.internal.model.Spelling;
import java.util.function.Function;
import org.bson.BsonValue;
import org.jspecify.annotations.Nullable;

/** A value in a {@link Match}: already known, or inside a document that MongoDB has yet to look at. */
public sealed interface Term {
    record Known(BsonValue value) implements Term {
        @Override
        public <R> R fold(Function<Known, R> known, Function<Ref, R> ref) {
            return known.apply(this);
        }
    }

    /** Frame 0 is the queried document; each join or list inside it adds one. An empty path is a list's item. */
    record Ref(int frame, String path, @Nullable Spelling spelling) implements Term {
        public Ref(int frame, String path) {
            this(frame, path, null);
        }

        @Override
        public <R> R fold(Function<Known, R> known, Function<Ref, R> ref) {
            return ref.apply(this);
        }

        /** The value as it is stored, in whichever spelling. */
        Ref raw() {
            return spelling == null ? this : new Ref(frame, path);
        }
    }

    /** Applies the function for its kind. A new kind adds a parameter, so every caller must handle it. */
    <R> R fold(Function<Known, R> known, Function<Ref, R> ref);
}
