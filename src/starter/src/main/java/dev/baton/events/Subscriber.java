package dev.baton.events;

import com.netflix.graphql.types.errors.ErrorType;
import dev.baton.access.Caller;
import dev.baton.data.Request;
import dev.baton.error.ApiException;
import dev.baton.model.Action;
import dev.baton.model.Operator;
import dev.baton.store.Notice;
import dev.baton.value.Comparisons;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import org.bson.BsonDocument;
import org.bson.BsonNull;
import org.jspecify.annotations.Nullable;

/**
 * One caller's interest in the writes of a collection.
 *
 * @param key the values that a row must have, by BSON name
 * @param judge what the caller is to be told of a row, or null for nothing. It may be asked again
 * @param tell sends that, with the request to read its selection through
 * @param fail ends the subscription
 */
public record Subscriber(
        String collection,
        Action action,
        BsonDocument key,
        Caller caller,
        BiFunction<Request, BsonDocument, @Nullable Object> judge,
        BiConsumer<Request, Object> tell,
        Consumer<RuntimeException> fail) {
    /** A row that was not kept could be any. */
    boolean concerns(Notice notice) {
        BsonDocument row = notice.row();
        return notice.action() == action
                && notice.collection().equals(collection)
                && (row == null
                        || key.entrySet().stream()
                                .allMatch(part -> Comparisons.holds(
                                        row.get(part.getKey(), BsonNull.VALUE), Operator.EQ, part.getValue())));
    }

    void missedEvents() {
        fail.accept(new ApiException(
                ErrorType.UNAVAILABLE,
                "Some events were missed. Subscribe again, and then refetch.",
                Map.of("key", "refetch")));
    }
}
