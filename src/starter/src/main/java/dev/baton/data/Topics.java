package dev.baton.data;

import dev.baton.internal.store.feed.CustomEvents;
import dev.baton.value.Codec;
import org.bson.BsonDocument;

/**
 * Publishes the events of a {@code @custom} subscription. The generator writes a subclass for each, as a bean.
 *
 * <pre>{@code
 * // Those who subscribed with the topic "depot 1" get the event once the transaction has committed.
 * alarms.publish(context, "depot 1", "Fire");
 * }</pre>
 *
 * @param <T> the subscription's type; for a stored type, a row's raw id
 */
public abstract class Topics<T> {
    private final String field;
    private final Codec<T> events;

    protected Topics(String field, Codec<T> events) {
        this.field = field;
        this.events = events;
    }

    /** Sends an event to the topic's subscribers on every instance, once the context's transaction has committed. */
    public final void publish(Context context, String topic, T event) {
        BsonDocument message = CustomEvents.of(field, topic, events.encode(event));
        context.request().transact(inside -> {
            inside.publish(message);
            return message;
        });
    }
}
