package dev.baton.internal.write;

import dev.baton.internal.model.Index;
import dev.baton.internal.model.ObjectType;
import dev.baton.internal.store.Criteria;
import dev.baton.internal.store.Session;
import dev.baton.internal.store.Slice;
import dev.baton.internal.value.Comparisons;
import dev.baton.internal.value.Discriminators;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.bson.BsonArray;
import org.bson.BsonDecimal128;
import org.bson.BsonDocument;
import org.bson.BsonNull;
import org.bson.BsonValue;
import org.bson.types.Decimal128;

/** A row's id, or its values in one unique index. Two are equal when MongoDB would refuse to store both. */
record UniqueKey(List<String> paths, List<BsonValue> values) {
    static final List<String> ID = List.of("_id");

    static UniqueKey of(List<String> paths, BsonDocument row) {
        return new UniqueKey(
                paths,
                paths.stream()
                        .map(path -> canonical(row.get(path, BsonNull.VALUE)))
                        .toList());
    }

    /** The row's key in each unique index for which it has all values. */
    static List<UniqueKey> indexed(ObjectType type, BsonDocument row) {
        return type.stored().indexes().stream()
                .filter(Index::unique)
                .map(index -> index.fields().stream()
                        .map(name -> type.field(name).path())
                        .toList())
                .map(paths -> of(paths, row))
                .filter(UniqueKey::complete)
                .toList();
    }

    /** The same, after its id if it has one. */
    static List<UniqueKey> all(ObjectType type, BsonDocument row) {
        List<UniqueKey> keys = new ArrayList<>(indexed(type, row));
        UniqueKey id = of(ID, row);
        if (id.complete()) {
            keys.add(0, id);
        }
        return keys;
    }

    /**
     * The stored rows that have each key, hidden ones too, in one command. There can be several where the embedded
     * database lacks the index.
     */
    static Map<UniqueKey, List<BsonDocument>> holders(Session session, ObjectType type, Collection<UniqueKey> keys) {
        Map<UniqueKey, List<BsonDocument>> holders = new HashMap<>();
        if (keys.isEmpty()) {
            return holders;
        }
        List<List<String>> indexes =
                keys.stream().map(UniqueKey::paths).distinct().toList();
        Slice slice = Slice.of(Criteria.of(filter(type, keys)), Integer.MAX_VALUE);
        BsonDocument tag = Discriminators.filter(type);
        for (BsonDocument row : session.read(type.collection(), slice)) {
            boolean own = row.entrySet().containsAll(tag.entrySet());
            // Types that share a collection share its ids, but not their unique indexes.
            indexes.stream()
                    .filter(paths -> own || paths.equals(ID))
                    .forEach(paths -> holders.computeIfAbsent(of(paths, row), key -> new ArrayList<>())
                            .add(row));
        }
        return holders;
    }

    private boolean complete() {
        return !values.contains(BsonNull.VALUE);
    }

    /** Keys that differ only in their last value share one {@code $in}. */
    private static BsonDocument filter(ObjectType type, Collection<UniqueKey> keys) {
        Map<UniqueKey, BsonArray> lastValues = new LinkedHashMap<>();
        for (UniqueKey key : keys) {
            int last = key.paths.size() - 1;
            lastValues
                    .computeIfAbsent(new UniqueKey(key.paths, key.values.subList(0, last)), prefix -> new BsonArray())
                    .add(key.values.get(last));
        }
        BsonArray clauses = new BsonArray();
        lastValues.forEach((prefix, values) -> {
            BsonDocument clause = prefix.paths.equals(ID) ? new BsonDocument() : Discriminators.filter(type);
            for (int i = 0; i < prefix.values.size(); i++) {
                clause.put(prefix.paths.get(i), new BsonDocument("$eq", prefix.values.get(i)));
            }
            clauses.add(clause.append(prefix.paths.get(prefix.values.size()), new BsonDocument("$in", values)));
        });
        return clauses.size() == 1 ? clauses.get(0).asDocument() : new BsonDocument("$or", clauses);
    }

    private static BsonValue canonical(BsonValue value) {
        if (value instanceof BsonDocument document) {
            BsonDocument copy = new BsonDocument();
            document.forEach((name, inner) -> copy.put(name, canonical(inner)));
            return copy;
        }
        if (value instanceof BsonArray items) {
            return new BsonArray(items.stream().map(UniqueKey::canonical).toList());
        }
        BsonValue plain = Comparisons.canonical(value);
        return plain instanceof BsonDecimal128 decimal && decimal.getValue().isFinite()
                ? new BsonDecimal128(new Decimal128(Comparisons.exact(decimal).stripTrailingZeros()))
                : plain;
    }
}
