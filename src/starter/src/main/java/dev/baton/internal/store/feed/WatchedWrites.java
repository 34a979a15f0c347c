package dev.baton.internal.store.feed;

import dev.baton.internal.model.Field;
import dev.baton.internal.model.Model;
import dev.baton.internal.model.ObjectType;
import dev.baton.internal.model.Source;
import dev.baton.model.Action;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** The writes that a schema's subscriptions are about, by collection. */
public record WatchedWrites(Map<String, Set<Action>> actions) {
    public static WatchedWrites of(Model model) {
        Map<String, Set<Action>> actions = new TreeMap<>();
        ObjectType root = model.types().get("Subscription");
        for (Field field : root == null ? List.<Field>of() : root.fields()) {
            if (field.source() instanceof Source.Event event) {
                actions.computeIfAbsent(model.type(event.type()).collection(), name -> EnumSet.noneOf(Action.class))
                        .add(event.action());
            } else if (field.source() instanceof Source.Custom) {
                actions.put(CustomEvents.COLLECTION, Set.of(Action.CREATE));
            }
        }
        return new WatchedWrites(actions);
    }

    public boolean has(String collection, Action action) {
        return actions.getOrDefault(collection, Set.of()).contains(action);
    }
}
