package dev.baton.internal.store;

import com.mongodb.client.MongoCollection;
import com.mongodb.client.model.FindOneAndUpdateOptions;
import com.mongodb.client.model.ReturnDocument;
import com.mongodb.client.model.UpdateOptions;
import com.mongodb.client.model.Updates;
import java.util.List;
import java.util.Objects;
import java.util.stream.LongStream;
import org.bson.BsonDocument;
import org.bson.BsonInt32;
import org.bson.BsonInt64;
import org.bson.BsonString;
import org.bson.BsonValue;

/** Hands out whole-number ids from each collection's counter in {@code _batonCounters}. */
final class IdCounters {
    private IdCounters() {}

    /** It takes three commands for any count, and first raises the counter past ids that others have stored. */
    static List<BsonValue> next(Session session, String collection, int count, long floor) {
        Criteria numbers = Criteria.of(new BsonDocument("_id", new BsonDocument("$gte", new BsonInt32(0))));
        List<BsonDocument> last = session.read(
                collection, new Slice(numbers, new BsonDocument("_id", new BsonInt32(-1)), 1, null, "_id"));
        long stored = last.isEmpty() ? 0 : last.get(0).getNumber("_id").longValue();
        BsonDocument counter = new BsonDocument("_id", new BsonString(collection));
        MongoCollection<BsonDocument> counters = session.collection("_batonCounters");
        counters.updateOne(
                counter, Updates.max("last", new BsonInt64(Math.max(stored, floor))), new UpdateOptions().upsert(true));
        FindOneAndUpdateOptions after = new FindOneAndUpdateOptions().returnDocument(ReturnDocument.AFTER);
        long highest = Objects.requireNonNull(
                        counters.findOneAndUpdate(counter, Updates.inc("last", (long) count), after))
                .getNumber("last")
                .longValue();
        return LongStream.rangeClosed(highest - count + 1, highest)
                .<BsonValue>mapToObj(BsonInt64::new)
                .toList();
    }
}
