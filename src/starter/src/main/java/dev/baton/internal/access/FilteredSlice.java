package dev.baton.internal.access;

import dev.baton.internal.model.ObjectType;
import dev.baton.internal.store.Criteria;
import dev.baton.internal.store.Session;
import dev.baton.internal.store.Slice;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.bson.BsonDocument;
import org.bson.BsonInt32;
import org.bson.BsonNull;

/** One bounded read through a {@link RuleFilter}. */
public final class FilteredSlice {
    private final Session session;
    private final ObjectType type;
    private final Slice slice;

    FilteredSlice(Session session, ObjectType type, Slice slice) {
        this.session = session;
        this.type = type;
        this.slice = slice;
    }

    /** The rows of each slice, read with one command where the database allows. All are of one query. */
    public static List<List<ReadableRow>> readAll(List<FilteredSlice> slices) {
        if (slices.isEmpty()) {
            return List.of();
        }
        List<List<BsonDocument>> found = slices.get(0)
                .session
                .read(
                        slices.stream().map(each -> each.type.collection()).toList(),
                        slices.stream().map(each -> each.slice).toList());
        return IntStream.range(0, slices.size())
                .mapToObj(i -> slices.get(i).rows(found.get(i)))
                .toList();
    }

    public List<ReadableRow> read() {
        return rows(session.read(type.collection(), slice));
    }

    public FilteredSlice limit(int rows) {
        return new FilteredSlice(session, type, slice.limit(rows));
    }

    /** The same read, with its joins tried on no more than its first candidates. */
    public FilteredSlice amongFirst(int candidates) {
        List<BsonDocument> stages = new ArrayList<>(List.of(limitStage(candidates)));
        stages.addAll(slice.criteria().stages());
        Criteria criteria = new Criteria(slice.criteria().filter(), stages);
        return new FilteredSlice(
                session, type, new Slice(criteria, slice.sort(), slice.limit(), slice.hint(), slice.only()));
    }

    /** Whether more rows than this would have to be joined. It counts hidden rows too, so it may only choose a plan. */
    public boolean hasMoreCandidatesThan(int rows) {
        Criteria capped = new Criteria(slice.criteria().filter(), List.of(limitStage(rows + 1)));
        return session.count(type.collection(), capped, null).getOrDefault(BsonNull.VALUE, 0L) > rows;
    }

    private List<ReadableRow> rows(List<BsonDocument> documents) {
        return documents.stream()
                .map(document -> new ReadableRow(type, document))
                .toList();
    }

    private static BsonDocument limitStage(int rows) {
        return new BsonDocument("$limit", new BsonInt32(rows));
    }
}
