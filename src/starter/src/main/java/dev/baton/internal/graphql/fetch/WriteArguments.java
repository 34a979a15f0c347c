package dev.baton.internal.graphql.fetch;

import dev.baton.error.ApiException;
import dev.baton.internal.id.StoredForm;
import dev.baton.internal.model.Model;
import dev.baton.internal.model.ObjectType;
import dev.baton.internal.model.Shape;
import dev.baton.internal.model.WriteClauses;
import dev.baton.internal.model.WriteForm;
import dev.baton.internal.request.Request;
import dev.baton.internal.write.Draft;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.bson.BsonArray;
import org.bson.BsonDocument;
import org.bson.BsonNull;
import org.bson.BsonValue;
import org.jspecify.annotations.Nullable;

/** The arguments of one call of a generated mutation: the values to write, and the conditions that pick its rows. */
record WriteArguments(WriteForm form, WriteClauses clauses, Map<String, Object> arguments) {
    static final String INPUT = "input";

    /** The {@code filter} or {@code ids} of a mutation with {@code many}, as an argument or inside its input. */
    @Nullable
    Object condition(String name) {
        if (clauses.unwritten().contains(name)) {
            return null;
        }
        return !arguments.containsKey(name) && arguments.get(INPUT) instanceof Map<?, ?> input
                ? input.get(name)
                : arguments.get(name);
    }

    /** The values to write: a draft for each item of a list, and otherwise one. It reads, so it needs the transaction. */
    List<Draft> drafts(Request request, ObjectType type) {
        Model model = request.access().model();
        List<? extends Map<?, ?>> inputs = inputs(request.limits().writtenRows());
        ReferenceKeys keys = new ReferenceKeys(request.access());
        List<Map<Object, @Nullable Object>> copies = new ArrayList<>();
        inputs.forEach(input -> copies.add(keys.collect(type, written(input), path(copies.size()))));
        keys.resolve();
        List<Draft> drafts = new ArrayList<>();
        copies.forEach(input -> drafts.add(Draft.of(model, type, input, path(drafts.size()))));
        return drafts;
    }

    /** What {@code args} stands for: a document for each item of a list, and otherwise one. */
    List<BsonDocument> variables(Request request) {
        List<BsonDocument> all = new ArrayList<>();
        for (Map<?, ?> input : inputs(request.limits().writtenRows())) {
            BsonDocument document = new BsonDocument();
            clauses.arguments().forEach((name, shape) -> {
                Map<?, ?> holder = input.containsKey(name) ? input : arguments;
                if (holder.containsKey(name)) {
                    document.put(
                            name, stored(request.access().model(), shape, holder.get(name), path(all.size()) + name));
                }
            });
            all.add(document);
        }
        return all;
    }

    private static BsonValue stored(Model model, Shape shape, @Nullable Object value, String argument) {
        Shape item = shape.item();
        if (value == null) {
            return BsonNull.VALUE;
        }
        return item != null && value instanceof List<?> items
                ? new BsonArray(items.stream()
                        .map(each -> stored(model, item, each, argument))
                        .toList())
                : StoredForm.scalar(model, shape, value, argument);
    }

    private Map<?, ?> written(Map<?, ?> input) {
        Map<?, ?> values = new LinkedHashMap<>(input);
        clauses.unwritten().forEach(values::remove);
        return values;
    }

    private List<? extends Map<?, ?>> inputs(int most) {
        if (arguments.get(INPUT) instanceof List<?> items) {
            if (items.size() > most) {
                throw ApiException.badArgument(INPUT, "at most " + most + " rows", String.valueOf(items.size()));
            }
            return items.stream().<Map<?, ?>>map(item -> (Map<?, ?>) item).toList();
        }
        Map<?, ?> values = new LinkedHashMap<>(arguments.get(INPUT) instanceof Map<?, ?> input ? input : arguments);
        if (form == WriteForm.MATCHING) {
            values.remove(WriteForm.FILTER);
            values.remove(WriteForm.IDS);
        }
        return List.of(values);
    }

    /** What comes before a field's name in an error. */
    private String path(int index) {
        return form == WriteForm.LIST ? INPUT + "[" + index + "]." : arguments.containsKey(INPUT) ? INPUT + "." : "";
    }
}
