package dev.baton.write;

import dev.baton.id.StoredForm;
import dev.baton.model.Field;
import dev.baton.model.Kind;
import dev.baton.model.Model;
import dev.baton.model.ObjectType;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.bson.BsonArray;
import org.bson.BsonDocument;
import org.bson.BsonNull;
import org.bson.BsonString;
import org.bson.BsonValue;
import org.jspecify.annotations.Nullable;

/**
 * The fields given for one write, by BSON name. An absent field stays and a null one is cleared. In an update or delete,
 * the version field holds the version that the writer expects.
 *
 * @param children the rows to create with this one, by the connection that they will be in
 */
public record Draft(ObjectType type, BsonDocument values, Map<String, List<Draft>> children) {
    /** The draft of a mutation's input. {@code argument} names the input in errors, and ends in a dot. */
    public static Draft of(Model model, ObjectType type, Map<?, ?> input, String argument) {
        Draft draft = new Draft(type, new BsonDocument(), new LinkedHashMap<>());
        input.forEach((key, value) -> {
            Field stored = type.findByKey(key.toString());
            Field connection = type.find(key.toString());
            if (stored != null) {
                draft.values.put(stored.path(), value(model, type, stored, value, argument + key));
            } else if (connection != null && value instanceof List<?> items) {
                List<Draft> rows = new ArrayList<>();
                items.forEach(item -> rows.add(of(
                        model, model.target(connection), (Map<?, ?>) item, argument + key + "[" + rows.size() + "].")));
                draft.children.put(connection.name(), rows);
            }
        });
        return draft;
    }

    /** This draft and all that are nested in it. */
    public Stream<Draft> tree() {
        return Stream.concat(
                Stream.of(this),
                children.values().stream().flatMap(List::stream).flatMap(Draft::tree));
    }

    private static BsonValue value(Model model, ObjectType type, Field field, @Nullable Object value, String argument) {
        if (value == null) {
            return BsonNull.VALUE;
        }
        if (value instanceof List<?> items) {
            BsonArray array = new BsonArray();
            items.forEach(item -> array.add(value(model, type, field, item, argument + "[" + array.size() + "]")));
            return array;
        }
        return field.embedded()
                ? of(model, model.target(field), (Map<?, ?>) value, argument + ".").values
                : value instanceof String text && field.shape().kind() == Kind.STRING
                        ? new BsonString(text)
                        : StoredForm.of(model, type, field, value, argument);
    }
}
