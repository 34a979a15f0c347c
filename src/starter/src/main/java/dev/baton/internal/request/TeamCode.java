package dev.baton.internal.request;

import dev.baton.internal.model.ObjectType;
import dev.baton.internal.paging.FilterExtensions;
import java.util.List;
import org.bson.BsonDocument;
import org.bson.BsonValue;
import org.jspecify.annotations.Nullable;

/** What a request asks of a team's beans while it reads. The {@code data} package, which knows their types, answers. */
public interface TeamCode {
    /** The documents of a {@code @loaded} type with these ids, in order, with null for those that do not exist. */
    List<@Nullable BsonDocument> load(ObjectType type, List<BsonValue> ids, Request request);

    /** The filter middleware. Unless it {@code rewrites}, it only expands the entries that the team added. */
    FilterExtensions filters(Request request, boolean rewrites);

    /** Stops start-up unless each {@code @loaded} type has its one loader. */
    void requireLoaders();
}
