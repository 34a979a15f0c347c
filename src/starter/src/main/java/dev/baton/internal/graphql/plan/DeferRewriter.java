package dev.baton.internal.graphql.plan;

import graphql.execution.ExecutionContext;
import graphql.language.Field;
import graphql.language.FragmentDefinition;
import graphql.language.FragmentSpread;
import graphql.language.InlineFragment;
import graphql.language.OperationDefinition;
import graphql.language.Selection;
import graphql.language.SelectionSet;
import graphql.language.TypeName;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * An operation, rewritten so that graphql-java sends a whole part for each deferred fragment. Left alone, it sends none
 * for a fragment whose fields are also selected outside it, for which Relay would wait in vain, and does not defer the
 * fragments inside a deferred one. So each gets a marker field of its own, and takes in the fields of those inside it.
 */
public final class DeferRewriter {
    private static final Pattern USE = Pattern.compile("@[\\s,]*defer\\b");
    private static final String MARKER = "_batonDeferred";

    private final Map<String, FragmentDefinition> written;
    private final Map<String, FragmentDefinition> fragments = new HashMap<>();
    private final Map<String, SelectionSet> byMarker = new HashMap<>();
    private final IdentityHashMap<Selection<?>, Selection<?>> done = new IdentityHashMap<>();
    private final OperationDefinition operation;

    DeferRewriter(OperationDefinition original, Map<String, FragmentDefinition> written) {
        this.written = written;
        this.operation = original.transform(builder -> builder.selectionSet(rewrite(original.getSelectionSet())));
    }

    /** Whether the text may use {@code @defer}. */
    public static boolean mentioned(String query) {
        return query.contains("defer") && USE.matcher(query).find();
    }

    /** Whether a key of a result is a marker, which no client is to see. */
    public static boolean isMarker(String key) {
        return key.startsWith(MARKER);
    }

    /** Of the data at a part's path, all that the part's fragment selects, whichever part brought it. */
    public Map<String, @Nullable Object> whole(Map<?, ?> part, Map<?, ?> data) {
        return select(
                part.keySet().stream()
                        .map(byMarker::get)
                        .filter(Objects::nonNull)
                        .toList(),
                data);
    }

    public ExecutionContext apply(ExecutionContext execution) {
        return execution.transform(
                builder -> builder.operationDefinition(operation).fragmentsByName(fragments));
    }

    private Map<String, @Nullable Object> select(List<SelectionSet> selections, Map<?, ?> data) {
        Map<String, List<SelectionSet>> keys = new LinkedHashMap<>();
        Set<String> entered = new HashSet<>();
        selections.forEach(each -> collect(each, keys, entered));
        Map<String, @Nullable Object> selected = new LinkedHashMap<>();
        keys.forEach((key, inner) -> {
            if (data.containsKey(key)) {
                selected.put(key, inner.isEmpty() ? data.get(key) : selectInside(inner, data.get(key)));
            }
        });
        return selected;
    }

    private @Nullable Object selectInside(List<SelectionSet> selections, @Nullable Object value) {
        if (value instanceof List<?> items) {
            return items.stream().map(item -> selectInside(selections, item)).toList();
        }
        return value instanceof Map<?, ?> object ? select(selections, object) : value;
    }

    private void collect(SelectionSet selections, Map<String, List<SelectionSet>> keys, Set<String> entered) {
        for (Selection<?> selection : selections.getSelections()) {
            if (selection instanceof Field field) {
                List<SelectionSet> inner = keys.computeIfAbsent(field.getResultKey(), key -> new ArrayList<>());
                Optional.ofNullable(field.getSelectionSet()).ifPresent(inner::add);
            } else if (selection instanceof InlineFragment inline) {
                collect(inline.getSelectionSet(), keys, entered);
            } else if (selection instanceof FragmentSpread spread && entered.add(spread.getName())) {
                collect(definition(spread).getSelectionSet(), keys, entered);
            }
        }
    }

    private SelectionSet rewrite(SelectionSet selections) {
        List<Selection<?>> rewritten = new ArrayList<>();
        selections.getSelections().forEach(each -> rewritten.add(rewrite(each)));
        return new SelectionSet(rewritten);
    }

    private Selection<?> rewrite(Selection<?> selection) {
        if (selection instanceof Field field) {
            SelectionSet inner = field.getSelectionSet();
            return inner == null ? field : field.transform(builder -> builder.selectionSet(rewrite(inner)));
        }
        if (selection instanceof InlineFragment inline) {
            return inline.transform(builder -> builder.selectionSet(
                    inline.hasDirective("defer")
                            ? marked(inline.getSelectionSet(), inline.getTypeCondition())
                            : rewrite(inline.getSelectionSet())));
        }
        FragmentSpread spread = (FragmentSpread) selection;
        FragmentDefinition definition = definition(spread);
        boolean deferred = spread.hasDirective("defer");
        // No name that a client can write has a space.
        String name = deferred ? "deferred " + spread.getName() : spread.getName();
        if (!fragments.containsKey(name)) {
            SelectionSet inner = deferred
                    ? marked(definition.getSelectionSet(), definition.getTypeCondition())
                    : rewrite(definition.getSelectionSet());
            fragments.put(
                    name, definition.transform(builder -> builder.name(name).selectionSet(inner)));
        }
        return spread.transform(builder -> builder.name(name));
    }

    private SelectionSet marked(SelectionSet selections, @Nullable TypeName type) {
        String marker = MARKER + byMarker.size();
        byMarker.put(marker, selections);
        List<Selection<?>> flat = new ArrayList<>(
                List.of(Field.newField("__typename").alias(marker).build()));
        flatten(selections, type, new HashSet<>(), flat);
        return new SelectionSet(flat);
    }

    /** A fragment with a condition of its own stays as it is, and so comes with the enclosing part. */
    private void flatten(
            SelectionSet selections, @Nullable TypeName type, Set<String> entered, List<Selection<?>> flat) {
        for (Selection<?> selection : selections.getSelections()) {
            if (selection instanceof InlineFragment inline
                    && inline.getDirectives().isEmpty()
                    && same(inline.getTypeCondition(), type)) {
                flatten(inline.getSelectionSet(), type, entered, flat);
            } else if (selection instanceof FragmentSpread spread
                    && spread.getDirectives().isEmpty()
                    && same(definition(spread).getTypeCondition(), type)) {
                if (entered.add(spread.getName())) {
                    flatten(definition(spread).getSelectionSet(), type, entered, flat);
                }
            } else {
                flat.add(once(selection));
            }
        }
    }

    /** A fragment's own selections may be taken into many others, and are rewritten only the first time. */
    private Selection<?> once(Selection<?> selection) {
        Selection<?> known = done.get(selection);
        if (known == null) {
            known = rewrite(selection);
            done.put(selection, known);
        }
        return known;
    }

    private static boolean same(@Nullable TypeName inner, @Nullable TypeName outer) {
        return inner == null || (outer != null && Objects.equals(inner.getName(), outer.getName()));
    }

    private FragmentDefinition definition(FragmentSpread spread) {
        return Objects.requireNonNull(written.get(spread.getName()));
    }
}
