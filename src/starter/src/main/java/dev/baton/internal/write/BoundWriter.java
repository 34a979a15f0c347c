package dev.baton.internal.write;

import dev.baton.internal.model.IfExists;
import dev.baton.internal.model.ObjectType;
import java.util.List;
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

    /** Refuses new rows that refer to a missing or hidden one, before anything is worked out from such a row. */
    public void requireReadable(List<Draft> drafts) {
        References.requireReadable(
                scope.access(),
                drafts.stream()
                        .map(draft -> new References.Holder(draft.type(), draft.values(), new InputErrors()))
                        .toList());
    }

    /** Checks the IDs that a client's input gives for references to interfaces and unions. */
    public void requireMentioned(Draft draft) {
        References.requireMentioned(scope.access(), draft);
    }

    /** The row as it was stored. */
    public BsonDocument create(Draft draft) {
        return create(draft, IfExists.FAIL);
    }

    /** The row as it was stored, or the one that had its key already. */
    public BsonDocument create(Draft draft, IfExists ifExists) {
        return writer.create(scope, draft, ifExists);
    }

    /** The same for drafts of one type, in order. Each field error has the index of its draft. */
    public List<BsonDocument> createAll(List<Draft> drafts, IfExists ifExists) {
        return writer.createAll(scope, drafts, ifExists);
    }

    /** The row as it now is. */
    public BsonDocument update(ObjectType type, BsonValue id, BsonDocument values) {
        return update(type, Edit.of(id, values));
    }

    /** The row as it now is. */
    public BsonDocument update(ObjectType type, Edit edit) {
        return writer.update(scope, type, edit);
    }

    /** The rows as they now are, in order. Each field error has the index of its edit. */
    public List<BsonDocument> updateAll(ObjectType type, List<Edit> edits) {
        return writer.updateAll(scope, type, edits);
    }

    /** The row as it was. {@code values} may hold the version that is expected. */
    public BsonDocument delete(ObjectType type, BsonValue id, BsonDocument values) {
        return writer.delete(scope, type, id, values);
    }

    /** The rows as they were, in order. An id that is repeated counts once. */
    public List<BsonDocument> deleteAll(ObjectType type, List<BsonValue> ids) {
        return writer.deleteAll(scope, type, ids);
    }

    /** The outcome that is recorded for the key, or else that of running the mutation now. */
    public BsonValue once(Idempotency key, Supplier<BsonValue> mutation) {
        return key.once(scope, mutation);
    }
}
