package dev.baton.internal.write;

import dev.baton.internal.id.Encodings;
import dev.baton.internal.id.GlobalId;
import dev.baton.internal.id.MalformedIdException;
import dev.baton.internal.id.StoredForm;
import dev.baton.internal.model.Field;
import dev.baton.internal.model.Kind;
import dev.baton.internal.model.Model;
import dev.baton.internal.model.ObjectType;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.bson.BsonArray;
import org.bson.BsonDocument;
import org.bson.BsonNull;
import org.bson.BsonString;
import org.bson.BsonValue;
import org.jspecify.annotations.Nullable;

/**
 * The fields given for one write, by BSON name. An absent field stays and a null one is cleared. In an update or delete,
 * the version field holds the version that the writer expects. An ID that cannot be read is kept as a
 * {@link MalformedId}, which the write reports.
 *
 * @param children the rows to create with this one, by the connection that they will be in
 * @param mentions the IDs given for references to interfaces and unions, whose stored form does not keep their type
 * @param overExisting what to write instead of {@code values} where a create updates a row that exists, given that row
 */
public record Draft(
        ObjectType type,
        BsonDocument values,
        Map<String, List<Draft>> children,
        List<Mention> mentions,
        @Nullable UnaryOperator<BsonDocument> overExisting) {
    /** An ID that a client gave as {@code key}. */
    public record Mention(ObjectType type, BsonValue id, String key) {}

    public Draft(ObjectType type, BsonDocument values, Map<String, List<Draft>> children) {
        this(type, values, children, new ArrayList<>(), null);
    }

    public Draft with(BsonDocument complete, UnaryOperator<BsonDocument> ifExisting) {
        return new Draft(type, complete, children, mentions, ifExisting);
    }

    /** The draft of a mutation's input. {@code argument} names the input in errors, and ends in a dot. */
    public static Draft of(Model model, ObjectType type, Map<?, ?> input, String argument) {
        Draft draft = new Draft(type, new BsonDocument(), new LinkedHashMap<>());
        input.forEach((key, value) -> {
            Field stored = type.findByKey(key.toString());
            Field connection = type.find(key.toString());
            if (stored != null) {
                draft.values.put(stored.path(), draft.value(model, stored, value, argument + key));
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

    private BsonValue value(Model model, Field field, @Nullable Object value, String argument) {
        if (value == null) {
            return BsonNull.VALUE;
        }
        if (value instanceof List<?> items && field.shape().list()) {
            BsonArray array = new BsonArray();
            items.forEach(item -> array.add(value(model, field, item, argument + "[" + array.size() + "]")));
            return array;
        }
        if (field.embedded()) {
            Draft inner = of(model, model.target(field), (Map<?, ?>) value, argument + ".");
            mentions.addAll(inner.mentions);
            return inner.values;
        }
        if (value instanceof String text && field.shape().kind() == Kind.STRING) {
            return new BsonString(text);
        }
        BsonValue plain;
        try {
            plain = StoredForm.of(model, type, field, value, argument);
        } catch (MalformedIdException malformed) {
            return MalformedId.of(malformed);
        }
        if (field.reference() && model.target(field).polymorphic()) {
            mentions.add(new Mention(
                    GlobalId.member(model, model.target(field), value.toString(), argument), plain, field.key()));
        }
        return Encodings.write(field, plain);
    }
}
