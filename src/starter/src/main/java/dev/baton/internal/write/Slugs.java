package dev.baton.internal.write;

import dev.baton.internal.model.Builtin;
import dev.baton.internal.model.Expression;
import dev.baton.internal.model.Field;
import dev.baton.internal.model.ObjectType;
import dev.baton.internal.store.Criteria;
import dev.baton.internal.store.Slice;
import dev.baton.internal.value.Comparisons;
import dev.baton.internal.value.Discriminators;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.bson.BsonArray;
import org.bson.BsonDocument;
import org.bson.BsonNull;
import org.bson.BsonString;

/** Makes the slugs of a field unique under its unique indexes: a repeat gets -2, -3 and so on. */
record Slugs(CallerSession scope, ObjectType type, Field field) {
    static boolean isSlug(Expression value) {
        return value instanceof Expression.Call call && call.function() == Builtin.SLUG;
    }

    void makeUnique(List<ServerValues.Target> targets) {
        List<List<String>> indexes = type.storage() == null
                ? List.of()
                : type.stored().indexes().stream()
                        .filter(index -> index.unique() && index.fields().contains(field.name()))
                        .map(index -> index.fields().stream()
                                .map(name -> type.field(name).path())
                                .toList())
                        .toList();
        List<ServerValues.Target> open = new ArrayList<>();
        for (ServerValues.Target target : targets) {
            if (!indexes.isEmpty() && target.values().isString(field.path()) && !keepsOwn(target)) {
                open.add(target);
            }
        }
        if (open.isEmpty()) {
            return;
        }
        List<BsonDocument> rows = open.stream()
                .map(target -> target.current(scope.access().model(), type))
                .toList();
        Set<List<Object>> taken = new HashSet<>();
        similar(indexes, rows).forEach(row -> taken.addAll(keys(indexes, row)));
        for (int i = 0; i < rows.size(); i++) {
            BsonDocument row = rows.get(i);
            String base = slug(row);
            for (int number = 2; !Collections.disjoint(taken, keys(indexes, row)); number++) {
                row.put(field.path(), new BsonString(base + "-" + number));
            }
            taken.addAll(keys(indexes, row));
            open.get(i).values().put(field.path(), row.get(field.path()));
        }
    }

    /** A row keeps its suffix for as long as the rest of its slug stays the same. */
    private boolean keepsOwn(ServerValues.Target target) {
        BsonDocument before = target.before();
        boolean same =
                before != null && before.isString(field.path()) && slug(before).matches(pattern(slug(target.values())));
        if (before != null && same) {
            target.values().put(field.path(), before.get(field.path()));
        }
        return same;
    }

    /** The stored rows that have one of these slugs, with or without a suffix. */
    private List<BsonDocument> similar(List<List<String>> indexes, List<BsonDocument> rows) {
        Set<BsonDocument> alternatives = new LinkedHashSet<>();
        for (List<String> paths : indexes) {
            for (BsonDocument row : rows) {
                BsonDocument filter = new BsonDocument();
                paths.forEach(path -> filter.put(path, new BsonDocument("$eq", row.get(path, BsonNull.VALUE))));
                alternatives.add(
                        filter.append(field.path(), new BsonDocument("$regex", new BsonString(pattern(slug(row))))));
            }
        }
        BsonDocument filter = Discriminators.filter(type).append("$or", new BsonArray(List.copyOf(alternatives)));
        return scope.session().read(type.collection(), Slice.of(Criteria.of(filter), Integer.MAX_VALUE - 1));
    }

    private static List<List<Object>> keys(List<List<String>> indexes, BsonDocument row) {
        return indexes.stream()
                .map(paths -> List.<Object>of(
                        paths,
                        paths.stream()
                                .map(path -> Comparisons.canonical(row.get(path, BsonNull.VALUE)))
                                .toList()))
                .toList();
    }

    /** A slug has only letters, digits and hyphens, so it needs no escaping. */
    private static String pattern(String slug) {
        return "^" + slug + "(-[0-9]+)?$";
    }

    private String slug(BsonDocument row) {
        return row.getString(field.path()).getValue();
    }
}
