package dev.baton.internal.store;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import org.bson.BsonArray;
import org.bson.BsonDocument;
import org.bson.BsonInt32;
import org.bson.BsonString;
import org.bson.RawBsonDocument;
import org.bson.codecs.BsonDocumentCodec;

/**
 * Several slices as one pipeline, a {@code $unionWith} for each. Every branch reads its own range of an index, so a
 * parent with many children costs no more than one with few. A branch takes no hint.
 */
final class Union {
    private static final String TAG = "_batonSlice";
    // MongoDB allows 1,000 stages in a pipeline and 16 MB in a command.
    private static final int MOST_BRANCHES = 900;
    private static final int MOST_BYTES = 12 << 20;
    private static final BsonDocumentCodec CODEC = new BsonDocumentCodec();

    private Union() {}

    /** Hands each union over, with the collection that it starts from, once it is full, so that only one is in memory and a time limit can end the rest. */
    static void forEach(
            List<String> collections,
            List<Slice> slices,
            Map<String, BsonDocument> fields,
            BiConsumer<String, List<BsonDocument>> run) {
        String first = collections.get(0);
        List<BsonDocument> stages = new ArrayList<>();
        int bytes = 0;
        for (int index = 0; index < slices.size(); index++) {
            Slice slice = slices.get(index);
            String collection = collections.get(index);
            List<BsonDocument> pipeline = slice.pipeline(fields.get(collection));
            pipeline.add(new BsonDocument("$addFields", new BsonDocument(TAG, new BsonInt32(index))));
            BsonDocument branch =
                    new BsonDocument("coll", new BsonString(collection)).append("pipeline", new BsonArray(pipeline));
            RawBsonDocument stage = new RawBsonDocument(new BsonDocument("$unionWith", branch), CODEC);
            int size = stage.getByteBuffer().remaining();
            if (index == 0 || stages.size() >= MOST_BRANCHES || bytes + size > MOST_BYTES) {
                if (index > 0) {
                    run.accept(first, stages);
                }
                first = collection;
                stages = new ArrayList<>(pipeline);
                bytes = size;
            } else {
                stages.add(stage);
                bytes += size;
            }
        }
        run.accept(first, stages);
    }

    /** Takes the tag off a row, and returns the index of the slice that it answers. */
    static int untag(BsonDocument row) {
        return Objects.requireNonNull(row.remove(TAG)).asNumber().intValue();
    }
}
