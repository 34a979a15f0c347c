package dev.baton.internal.access;

import dev.baton.access.Caller;
import dev.baton.internal.id.RawIds;
import dev.baton.internal.model.Model;
import dev.baton.internal.model.ObjectType;
import dev.baton.internal.store.Criteria;
import dev.baton.internal.store.Session;
import dev.baton.internal.store.Slice;
import dev.baton.internal.value.Comparisons;
import dev.baton.internal.value.Discriminators;
import java.util.List;
import org.bson.BsonDocument;
import org.bson.BsonNull;
import org.bson.BsonString;
import org.bson.BsonValue;
import org.jspecify.annotations.Nullable;

/** The id of the caller's own row: the token's {@code sub}, or that of the row which holds it, read when first needed. */
final class Viewer {
    private final @Nullable ObjectType type;
    private final @Nullable String subject;
    private final Session session;
    private final RuleDataCache cache;
    private @Nullable BsonValue id;
    private boolean sought;

    Viewer(Model model, Caller caller, Session session, RuleDataCache cache) {
        this.type = model.viewer();
        this.subject = caller.subject();
        this.session = session;
        this.cache = cache;
    }

    synchronized @Nullable BsonValue id() {
        if (id == null && !sought && type != null && subject != null) {
            String key = type.storage() == null ? null : type.stored().viewerKey();
            id = key == null ? RawIds.parse(type.idKind(), subject) : find(type, key, subject);
            sought = true;
        }
        return id;
    }

    /** A row that was missing may have been made since. */
    synchronized void forget() {
        sought = false;
    }

    private @Nullable BsonValue find(ObjectType viewer, String key, String sub) {
        BsonDocument filter = Discriminators.filter(viewer)
                .append(viewer.field(key).path(), new BsonDocument("$eq", new BsonString(sub)));
        List<BsonDocument> rows = session.read(viewer.collection(), Slice.of(Criteria.of(filter), 1));
        rows.forEach(row -> cache.remember(viewer.collection(), row));
        return rows.isEmpty() ? null : Comparisons.canonical(rows.get(0).get("_id", BsonNull.VALUE));
    }
}
