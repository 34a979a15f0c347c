package dev.baton.paging;

import java.util.ArrayList;
import org.bson.BsonDocument;
import org.bson.BsonInt32;
import dev.baton.store.Criteria;
import dev.baton.model.Field;
import dev.baton.model.Kind;
import java.util.List;
import dev.baton.access.Match;
import org.jspecify.annotations.Nullable;
import dev.baton.model.ObjectType;
import java.util.Objects;
import dev.baton.model.Operator;
import dev.baton.store.Slice;
import java.util.stream.Stream;
/**
 * A walk along a connection in one direction, and the choice of how MongoDB should make it.
 *
 * @param inclusive whether a row at {@code from} counts
 */
record Scan(PageQuery query, boolean descending, @Nullable Cursor from, @Nullable Cursor to, boolean inclusive, int limit) {
    /** MongoDB merges at most this many ranges of an index; with more it reads and sorts them all. */
    private static final int MOST_MERGED = 200;

    /** The read of one parent's rows. Sorting by the parent too keeps the planner off the root connection's index. */
    Slice underParent(Match match) {
        Criteria criteria = bounded(match).and(Keyset.union(ranges()));
        return new Slice(criteria, sort(keys(query.selection().parentPath())), limit, null, null);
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
        return ranges().stream()
                .map(range -> new Slice(criteria.and(range), sort(keys(null)), limit, keys(listed.value().path()), null))
                .toList();
    }

    private Criteria bounded(Match match) {
        Criteria criteria = match.criteria();
        return to == null ? criteria : criteria.and(Keyset.union(Keyset.past(query.sortPath(), to, !descending, false)));
    }

    private List<BsonDocument> ranges() {
        return from == null ? List.of(new BsonDocument()) : Keyset.past(query.sortPath(), from, descending, inclusive);
    }

    /** The list of parents that a rule confines the rows to, unless something else may narrow them further. */
    private Match.@Nullable In listedParents(Match match) {
        ObjectType type = query.selection().type();
        if (query.selection().where().tests(name -> indexed(type, type.field(name)))) {
            return null;
        }
        List<Match.In> lists = new ArrayList<>();
        for (Match term : match.conjuncts()) {
            if (term instanceof Match.In in) {
                lists.add(in);
            } else if (term instanceof Match.Compare compare && compare.operator() == Operator.EQ && compare.kind() == Kind.ID) {
                return null;
            }
        }
        return lists.size() == 1 && !lists.get(0).value().path().equals("_id") ? lists.get(0) : null;
    }

    private boolean indexed(ObjectType type, Field field) {
        return field.reference()
                || field.path().equals("_id")
                || type.stored().indexes().stream().anyMatch(index -> index.fields().get(0).equals(field.name()));
    }

    private List<String> keys(@Nullable String leader) {
        return Stream.of(leader, query.sortPath(), "_id").filter(Objects::nonNull).distinct().toList();
    }

    private BsonDocument sort(List<String> keys) {
        BsonDocument sort = new BsonDocument();
        keys.forEach(key -> sort.put(key, new BsonInt32(descending ? -1 : 1)));
        return sort;
    }
}
