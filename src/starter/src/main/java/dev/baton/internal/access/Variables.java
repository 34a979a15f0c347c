package dev.baton.internal.access;

import dev.baton.internal.model.Expression;
import org.bson.BsonDocument;

/**
 * The documents that an expression or a check is about. One that it cannot name is empty.
 *
 * @param old the row before an update
 * @param arguments a mutation's arguments, by name
 */
public record Variables(BsonDocument self, BsonDocument old, BsonDocument arguments) {
    public static Variables of(BsonDocument self) {
        return new Variables(self, new BsonDocument(), new BsonDocument());
    }

    Bindings bindings() {
        return Bindings.of(new Bindings.Loaded(self, false))
                .with(Expression.OLD, old, false)
                .with(Expression.ARGUMENTS, arguments, false);
    }
}
