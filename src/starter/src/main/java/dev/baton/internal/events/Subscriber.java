package dev.baton.internal.events;

import com.netflix.graphql.types.errors.ErrorType;
import dev.baton.access.Caller;
import dev.baton.error.ApiException;
import dev.baton.internal.model.Operator;
import dev.baton.internal.request.Request;
import dev.baton.internal.store.feed.ChangeEvent;
import dev.baton.internal.value.Comparisons;
import dev.baton.model.Action;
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
 * @param evaluate what the caller is to be told of a row, or null for nothing. It may be asked again
 * @param send sends that, with the request to read its selection through
 * @param fail ends the subscription
 */
public record Subscriber(
        String collection,
        Action action,
        BsonDocument key,
        Caller caller,
        BiFunction<Request, BsonDocument, @Nullable Object> evaluate,
        BiConsumer<Request, Object> send,
        Consumer<RuntimeException> fail) {
    /** Whether the event may be for this subscriber. An event without its row may be for anyone. */
    boolean concerns(ChangeEvent event) {
        BsonDocument row = event.row();
        return event.action() == action
                && event.collection().equals(collection)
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
