package dev.baton.internal.paging;

import dev.baton.internal.access.Match;
import dev.baton.internal.model.Field;
import dev.baton.internal.model.Kind;
import dev.baton.internal.model.ObjectType;
import dev.baton.internal.model.Operator;
import dev.baton.internal.store.Criteria;
import dev.baton.internal.store.Slice;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.bson.BsonArray;
import org.bson.BsonDocument;
import org.bson.BsonInt32;
import org.bson.BsonMaxKey;
import org.bson.BsonMinKey;
import org.bson.BsonValue;
import org.jspecify.annotations.Nullable;

/**
 * Plans the reads of a connection in one direction: their conditions, sort and index.
 *
 * @param inclusive whether a row at {@code from} counts
 */
record Scan(
        PageQuery query,
        boolean descending,
        @Nullable Cursor from,
        @Nullable Cursor to,
        boolean inclusive,
        int limit) {
    /** MongoDB merges at most this many ranges of an index; with more it reads and sorts them all. */
    private static final int MOST_MERGED = 200;

    /** The read of one parent's rows. Sorting by the parent too keeps the planner off the root connection's index. */
    Slice underParent(Match match) {
        Criteria criteria = bounded(match).and(Keyset.union(ranges()));
        List<String> keys = keys(query.selection().parentPath());
        Field inverse = query.selection().inverse();
        return new Slice(
                criteria,
                sort(keys),
                limit,
                inverse == null || narrowedOtherwise(match) ? null : keys(inverse.queryPath()),
                null);
    }

    /** The same for one parent. Past a cursor, index bounds state the keyset directly and spare MongoDB its planning. */
    Slice underParent(BsonValue parent, Match match) {
        Slice slice = underParent(match);
        List<String> keys = slice.hint();
        if (from == null
                || inclusive
                || keys == null
                || keys.size() < 3
                || query.selection().parentPath() == null) {
            return slice;
        }
        BsonValue far = descending ? new BsonMinKey() : new BsonMaxKey();
        BsonDocument start = new BsonDocument(keys.get(0), parent)
                .append(keys.get(1), from.value())
                .append("_id", from.id());
        BsonDocument end =
                new BsonDocument(keys.get(0), parent).append(keys.get(1), far).append("_id", far);
        if (descending) {
            return slice.within(new Slice.Span(end, start, bounded(match).filter()));
        }
        // The lower bound is inclusive, and the cursor's own row may have moved on since.
        BsonDocument own = new BsonDocument(keys.get(1), new BsonDocument("$eq", from.value()))
                .append("_id", new BsonDocument("$eq", from.id()));
        return slice.within(new Slice.Span(
                start,
                end,
                bounded(match)
                        .and(new BsonDocument("$nor", new BsonArray(List.of(own))))
                        .filter()));
    }

    /** The reads whose rows, one after another, are a root connection's. */
    List<Slice> atRoot(Match match) {
        Criteria criteria = bounded(match);
        Match.In listed = listedParents(match);
        if (listed == null || listed.values().size() > MOST_MERGED) {
            List<String> hint = listed == null ? null : keys(null);
            return List.of(new Slice(criteria.and(Keyset.union(ranges())), sort(keys(null)), limit, hint, null));
        }
        // A feed over listed parents merges their index ranges, but only when no $or is about the index's keys.
        List<Slice> slices = new ArrayList<>();
        for (BsonDocument range : ranges()) {
            // A cursor's ties merge only when sorted by _id alone. Null is two index keys, so it doubles the ranges.
            boolean ties = from != null && slices.isEmpty();
            boolean nulls = ties
                    && from != null
                    && from.value().isNull()
                    && !query.sortPath().equals("_id");
            boolean merges = !nulls || 2 * listed.values().size() <= MOST_MERGED;
            BsonDocument sort = sort(ties && merges ? List.of("_id") : keys(null));
            slices.add(new Slice(
                    criteria.and(range),
                    sort,
                    limit,
                    keys(merges ? listed.value().path() : null),
                    null));
        }
        return slices;
    }

    private Criteria bounded(Match match) {
        Criteria criteria = match.criteria().and(query.selection().search());
        return to == null
                ? criteria
                : criteria.and(Keyset.union(Keyset.past(query.sortPath(), to, !descending, false)));
    }

    private List<BsonDocument> ranges() {
        return from == null ? List.of(new BsonDocument()) : Keyset.past(query.sortPath(), from, descending, inclusive);
    }

    /** The one list of parents that a rule confines the rows to. */
    private Match.@Nullable In listedParents(Match match) {
        List<Match.In> lists = match.conjuncts().stream()
                .filter(Match.In.class::isInstance)
                .map(Match.In.class::cast)
                .toList();
        return lists.size() == 1 && !lists.get(0).value().path().equals("_id") && !narrowedOtherwise(match)
                ? lists.get(0)
                : null;
    }

    /** Whether the filter or the rule may be better served by another index, which MongoDB is then left to choose. */
    private boolean narrowedOtherwise(Match match) {
        ObjectType type = query.selection().type();
        return !query.selection().search().isEmpty()
                || query.selection().where().tests(name -> indexed(type, type.field(name)))
                || match.conjuncts().stream()
                        .anyMatch(term -> term instanceof Match.Compare compare
                                && compare.operator() == Operator.EQ
                                && compare.kind() == Kind.ID);
    }

    private boolean indexed(ObjectType type, Field field) {
        return field.reference()
                || field.path().equals("_id")
                || type.stored().indexes().stream()
                        .anyMatch(index ->
                                index.text() == null && index.fields().get(0).equals(field.name()));
    }

    private List<String> keys(@Nullable String leader) {
        return Stream.of(leader, query.sortPath(), "_id")
                .filter(Objects::nonNull)
                .distinct()
                .toList();
    }

    private BsonDocument sort(List<String> keys) {
        BsonDocument sort = new BsonDocument();
        keys.forEach(key -> sort.put(key, new BsonInt32(descending ? -1 : 1)));
        return sort;
    }
}
