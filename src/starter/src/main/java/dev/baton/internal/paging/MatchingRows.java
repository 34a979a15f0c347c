package dev.baton.internal.paging;

import dev.baton.internal.access.Access;
import dev.baton.internal.access.Candidate;
import dev.baton.internal.access.Match;
import dev.baton.internal.access.ReadableRow;
import dev.baton.internal.access.RuleFilter;
import dev.baton.internal.model.ObjectType;
import dev.baton.internal.store.Slice;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.bson.BsonDocument;
import org.bson.BsonInt32;

/** Reads the rows that a write is about, in one piece and in the order of their ids. A hidden row matches nothing. */
public final class MatchingRows {
    private MatchingRows() {}

    /** The first {@code limit} rows of a root selection that meet the further conditions too. */
    public static List<ReadableRow> read(
            Access access, Selection selection, Function<Candidate, List<Match>> further, int limit) {
        ObjectType type = selection.type();
        RuleFilter filter = access.filters(type, List.of(Pager.ROOT), root -> Map.of(), row -> {
                    List<Match> terms = new ArrayList<>(further.apply(row));
                    terms.add(new FilterCompiler(access, type, row).match(true, selection.where()));
                    return terms;
                })
                .get(0);
        BsonDocument byId = new BsonDocument("_id", new BsonInt32(1));
        return filter.keepsNothing()
                ? List.of()
                : filter.slice(match -> new Slice(match.criteria().and(selection.search()), byId, limit, null, null))
                        .read();
    }
}
