package dev.baton.internal.graphql.fetch;

import dev.baton.internal.access.Access;
import dev.baton.internal.access.ReadableRow;
import dev.baton.internal.access.Variables;
import dev.baton.internal.model.Expression;
import dev.baton.internal.model.Field;
import dev.baton.internal.model.ObjectType;
import dev.baton.internal.write.AssignedValues;
import dev.baton.internal.write.Draft;
import dev.baton.internal.write.Edit;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.bson.BsonDocument;
import org.bson.BsonValue;
import org.jspecify.annotations.Nullable;

/** Works out a mutation's {@code set} for its rows. */
record Assignments(Access access, ObjectType type, Map<String, Expression> set) {
    boolean readsOtherRows() {
        return set.values().stream().anyMatch(value -> value.reads().readsOtherRows(access.model()));
    }

    /** For each subject, the values to write, by BSON name. A row's fault is thrown when its values are asked for. */
    List<Supplier<BsonDocument>> of(List<Variables> subjects) {
        Map<Field, List<Supplier<BsonValue>>> results = new LinkedHashMap<>();
        type.fields().stream()
                .filter(field -> set.containsKey(field.name()))
                .forEach(field -> results.put(
                        field, access.calculator().values(Objects.requireNonNull(set.get(field.name())), subjects)));
        return IntStream.range(0, subjects.size())
                .<Supplier<BsonDocument>>mapToObj(i -> () -> {
                    BsonDocument values = new BsonDocument();
                    results.forEach((field, each) -> values.put(
                            field.path(),
                            Objects.requireNonNull(AssignedValues.stored(access, type, field, each.get(i)))));
                    return values;
                })
                .toList();
    }

    /** The given values, and those that {@code set} makes of the row. */
    BsonDocument over(BsonDocument given, BsonDocument row, BsonDocument arguments) {
        BsonDocument values = given.clone();
        values.putAll(of(List.of(new Variables(row, new BsonDocument(), arguments)))
                .get(0)
                .get());
        return values;
    }

    /** The drafts of new rows with what {@code set} makes of their input, or of the row if one exists. */
    List<Draft> added(List<Draft> drafts, List<BsonDocument> arguments) {
        if (set.isEmpty()) {
            return drafts;
        }
        List<Supplier<BsonDocument>> assigned = of(IntStream.range(0, drafts.size())
                .mapToObj(i -> new Variables(drafts.get(i).values(), new BsonDocument(), arguments.get(i)))
                .toList());
        return IntStream.range(0, drafts.size())
                .mapToObj(i -> {
                    Draft draft = drafts.get(i);
                    BsonDocument values = draft.values().clone();
                    values.putAll(assigned.get(i).get());
                    return draft.with(values, existing -> over(draft.values(), existing, arguments.get(i)));
                })
                .toList();
    }

    /** An edit of each row. What {@code set} reads of other rows is loaded for all of them when the first is asked. */
    List<Edit> edits(List<BsonValue> ids, IntFunction<BsonDocument> given, IntFunction<BsonDocument> arguments) {
        AtomicBoolean loaded = new AtomicBoolean(set.isEmpty() || ids.size() == 1);
        return IntStream.range(0, ids.size())
                .mapToObj(i -> new Edit(ids.get(i), row -> {
                    if (!loaded.getAndSet(true)) {
                        loadAhead(ids, arguments);
                    }
                    return over(given.apply(i), row, arguments.apply(i));
                }))
                .toList();
    }

    private void loadAhead(List<BsonValue> ids, IntFunction<BsonDocument> arguments) {
        // The writer has just read these rows, and what comes of them here is dropped.
        List<@Nullable ReadableRow> rows = access.asSystem().load(type, ids);
        List<Variables> subjects = new ArrayList<>();
        for (int i = 0; i < rows.size(); i++) {
            ReadableRow row = rows.get(i);
            if (row != null) {
                subjects.add(new Variables(row.document(), new BsonDocument(), arguments.apply(i)));
            }
        }
        of(subjects);
    }
}
