package dev.baton.bench.dgs;

import com.mongodb.MongoException;
import com.mongodb.client.ClientSession;
import com.mongodb.client.MongoClient;
import com.netflix.graphql.dgs.DgsComponent;
import com.netflix.graphql.dgs.DgsMutation;
import com.netflix.graphql.dgs.InputArgument;
import dev.baton.bench.common.Caller;
import dev.baton.bench.common.GlobalId;
import dev.baton.bench.common.NewPost;
import dev.baton.bench.common.Refusal;
import org.bson.Document;
import org.bson.types.ObjectId;
import org.jspecify.annotations.Nullable;
import org.springframework.dao.DataAccessException;
import org.springframework.data.mongodb.core.MongoOperations;
import org.springframework.data.mongodb.core.MongoTemplate;
import org.springframework.data.mongodb.core.query.Criteria;
import org.springframework.data.mongodb.core.query.Query;
import org.springframework.data.mongodb.core.query.Update;

/** {@code createPost}, with the guarantees that Baton gives. */
@DgsComponent
public class Mutations {
    public record Payload(Rows.@Nullable Post post) {}

    private final MongoClient client;
    private final MongoTemplate mongo;

    Mutations(MongoClient client, MongoTemplate mongo) {
        this.client = client;
        this.mongo = mongo;
    }

    @DgsMutation
    public Payload createPost(@InputArgument NewPost input) {
        Caller caller = Caller.current();
        caller.demand("posts:write");
        ObjectId channel = GlobalId.decode("Channel", input.channelId());
        input.validate();
        Document row = input.row(channel, caller);
        try (ClientSession session = client.startSession()) {
            session.withTransaction(
                    () -> insert(mongo.withSession(session), caller, channel, row), NewPost.TRANSACTION);
        }
        return new Payload(new Reads(mongo, caller).post(row.getObjectId("_id")));
    }

    private static Document insert(MongoOperations transaction, Caller caller, ObjectId channel, Document row) {
        try {
            Reads reads = new Reads(transaction, caller);
            reads.standing(reads.channel(channel)).demandMember();
            lock(transaction, Rows.Channel.class, channel);
            lock(transaction, Rows.User.class, caller.id());
            return transaction.insert(row, "posts");
        } catch (DataAccessException translated) {
            // The driver retries a transient error only if it sees its own exception.
            throw translated.getCause() instanceof MongoException cause ? cause : translated;
        }
    }

    /** Writes to a row that the post refers to, so that a concurrent delete of it conflicts. */
    private static void lock(MongoOperations transaction, Class<?> type, Object id) {
        if (transaction
                        .updateFirst(Query.query(Criteria.where("_id").is(id)), new Update().inc("_batonLock", 1), type)
                        .getMatchedCount()
                == 0) {
            throw new Refusal(Refusal.Kind.NOT_FOUND, "No such " + type.getSimpleName());
        }
    }
}
