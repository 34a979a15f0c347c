package dev.baton.internal.write;

import dev.baton.access.Caller;
import dev.baton.internal.model.ObjectType;
import dev.baton.model.Action;
import org.bson.BsonDocument;
import org.jspecify.annotations.Nullable;

/** The untyped view of a team's hooks and policies that a write calls. The data package implements it. */
public interface Extensions {
    boolean hooked(ObjectType type);

    /** Runs before the write, and may change {@code values}. A create has no row, and a delete no values. */
    void before(CallerSession scope, ObjectType type, @Nullable BsonDocument row, @Nullable BsonDocument values);

    /** Runs after the write, in its transaction. A create has no row before, and a delete none after. */
    void after(CallerSession scope, ObjectType type, @Nullable BsonDocument before, @Nullable BsonDocument after);

    boolean allows(Action action, Caller caller, ObjectType type, BsonDocument row, @Nullable BsonDocument values);
}
