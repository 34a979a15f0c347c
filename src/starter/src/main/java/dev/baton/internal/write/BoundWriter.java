package dev.baton.internal.write;

import dev.baton.internal.model.ObjectType;
import java.util.function.Supplier;
import org.bson.BsonDocument;
import org.bson.BsonValue;

/** The {@link Writer} for one caller in one transaction. Fetchers write through this, and so never hold a session. */
public final class BoundWriter {
    private final Writer writer;
    private final CallerSession scope;

    public BoundWriter(Writer writer, CallerSession scope) {
        this.writer = writer;
        this.scope = scope;
    }

    /** Checks the IDs that a client's input gives for references to interfaces and unions. */
    public void requireMentioned(Draft draft) {
        References.requireMentioned(scope.access(), draft);
    }

    /** The row as it was stored. */
    public BsonDocument create(Draft draft) {
        return writer.create(scope, draft);
    }

    /** The row as it now is. */
    public BsonDocument update(ObjectType type, BsonValue id, BsonDocument values) {
        return writer.update(scope, type, id, values);
    }

    /** The row as it was. {@code values} may hold the version that is expected. */
    public BsonDocument delete(ObjectType type, BsonValue id, BsonDocument values) {
        return writer.delete(scope, type, id, values);
    }

    /** The outcome that is recorded for the key, or else that of running the mutation now. */
    public BsonValue once(Idempotency key, Supplier<BsonValue> mutation) {
        return key.once(scope, mutation);
    }
}
