package dev.baton.internal.graphql.fetch;

import com.netflix.graphql.types.errors.ErrorType;
import dev.baton.error.ApiException;
import dev.baton.internal.access.Access;
import dev.baton.internal.access.ReadableRow;
import dev.baton.internal.id.Encodings;
import dev.baton.internal.id.GlobalId;
import dev.baton.internal.id.StoredForm;
import dev.baton.internal.model.Field;
import dev.baton.internal.model.KeyedReference;
import dev.baton.internal.model.ObjectType;
import dev.baton.internal.model.Source;
import dev.baton.internal.paging.MatchingRows;
import dev.baton.internal.paging.Selection;
import dev.baton.internal.paging.Where;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.bson.BsonDocument;
import org.bson.BsonValue;
import org.jspecify.annotations.Nullable;

/**
 * Turns each {@code articleSlug} of a mutation's inputs into an {@code articleId}, with one read for each unique field.
 * Like a lookup, that read needs the read scopes of the other type, and finds no row that the caller may not read.
 */
final class ReferenceKeys {
    /** A value that was given at {@code path}, whose ID belongs in {@code input}. */
    private record Use(KeyedReference field, BsonValue value, Map<Object, @Nullable Object> input, String path) {}

    private final Access access;
    private final Map<List<String>, List<Use>> usesByKey = new LinkedHashMap<>();

    ReferenceKeys(Access access) {
        this.access = access;
    }

    /** A copy of an input, to any depth, in which {@link #resolve} will put the IDs. {@code path} names it in errors. */
    Map<Object, @Nullable Object> collect(ObjectType type, Map<?, ?> input, String path) {
        Map<Object, @Nullable Object> copy = new LinkedHashMap<>();
        input.forEach((key, value) -> {
            String name = key.toString();
            KeyedReference keyed = KeyedReference.find(access.model(), type, name);
            Field field = type.find(name);
            if (keyed != null) {
                note(keyed, value, copy, path);
            } else if (field != null && (field.embedded() || field.inverse() != null)) {
                copy.put(name, collectInside(access.model().target(field), value, path + name));
            } else if (!copy.containsKey(name)) {
                copy.put(name, value);
            } else {
                throw givenTwice(path + name);
            }
        });
        return copy;
    }

    /** Reads the rows, and fills in their IDs. */
    void resolve() {
        for (List<Use> uses : usesByKey.values()) {
            ObjectType target = uses.get(0).field().target();
            Field key = uses.get(0).field().key();
            List<BsonValue> values = uses.stream().map(Use::value).distinct().toList();
            Where where = new Where.Test(key.name(), Encodings.among(key, values));
            Selection selection = new Selection(target, new Source.Connection(null), where, new BsonDocument());
            // A value that can be stored in two forms may have a row in each.
            List<ReadableRow> rows = MatchingRows.read(access, selection, row -> List.of(), 2 * values.size());
            Map<BsonValue, ReadableRow> byValue = new HashMap<>();
            rows.forEach(row -> byValue.putIfAbsent(row.document().get(key.path()), row));
            for (Use use : uses) {
                ReadableRow row = Optional.ofNullable(byValue.get(use.value()))
                        .or(() -> rows.stream()
                                .filter(each -> Encodings.holds(key, each.document(), use.value()))
                                .findFirst())
                        .orElseThrow(() -> notFound(use));
                use.input().put(use.field().reference().key(), GlobalId.encode(target, row.id()));
            }
        }
    }

    private @Nullable Object collectInside(ObjectType type, @Nullable Object value, String path) {
        if (value instanceof List<?> items) {
            List<@Nullable Object> copies = new ArrayList<>();
            items.forEach(item -> copies.add(collectInside(type, item, path + "[" + copies.size() + "]")));
            return copies;
        }
        return value instanceof Map<?, ?> input ? collect(type, input, path + ".") : value;
    }

    private void note(KeyedReference field, @Nullable Object value, Map<Object, @Nullable Object> copy, String path) {
        String name = path + field.name();
        if (copy.containsKey(field.reference().key())) {
            throw givenTwice(name);
        }
        copy.put(field.reference().key(), null);
        if (value != null) {
            BsonValue plain = StoredForm.of(access.model(), field.target(), field.key(), value, name);
            usesByKey
                    .computeIfAbsent(List.of(field.target().name(), field.key().name()), key -> new ArrayList<>())
                    .add(new Use(field, plain, copy, name));
        }
    }

    private static ApiException givenTwice(String argument) {
        return ApiException.badArgument(argument, "its reference to be given once", "it by another field too");
    }

    /** The one answer for a row that is missing and for one that is hidden. */
    private static ApiException notFound(Use use) {
        return new ApiException(
                ErrorType.NOT_FOUND,
                "There is no " + use.field().target().name() + " with the "
                        + use.field().key().name() + " given as '" + use.path() + "'.");
    }
}
