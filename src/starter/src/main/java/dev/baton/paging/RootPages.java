package dev.baton.paging;

import dev.baton.access.Access;
import dev.baton.access.Match;
import dev.baton.store.Criteria;
import dev.baton.store.Slice;
import java.util.ArrayList;
import java.util.List;
import org.bson.BsonDocument;
import org.bson.BsonInt32;
import org.bson.BsonNull;

/**
 * Reads a root connection. A rule with too many parents to list joins them to each row, which is cheap while the caller
 * may read a fair share of the rows. Where it proves not to be, a far longer list is worth its cost.
 */
record RootPages(Access access, Selection selection) {
    private static final int MOST_JOINED = 500;

    List<BsonDocument> read(Scan scan) {
        Match match = match(access);
        if (!match.joins()) {
            return read(scan, match);
        }
        List<BsonDocument> rows = new ArrayList<>();
        for (Slice slice : scan.atRoot(match)) {
            if (rows.size() < scan.limit()) {
                rows.addAll(
                        access.session().read(collection(), amongFirst(slice).limit(scan.limit() - rows.size())));
                if (rows.size() < scan.limit() && manyCandidates(slice.criteria())) {
                    return read(scan, match(access.widened()));
                }
            }
        }
        return rows;
    }

    /** The access to count with. A count would join every row. */
    Access counting() {
        Match match = match(access);
        return match.joins() && manyCandidates(match.criteria()) ? access.widened() : access;
    }

    private List<BsonDocument> read(Scan scan, Match match) {
        List<BsonDocument> rows = new ArrayList<>();
        for (Slice slice : match.equals(Match.Decided.NONE) ? List.<Slice>of() : scan.atRoot(match)) {
            if (rows.size() < scan.limit()) {
                rows.addAll(access.session().read(collection(), slice.limit(scan.limit() - rows.size())));
            }
        }
        return rows;
    }

    private Match match(Access rules) {
        return selection.matches(rules, List.of(Pager.ROOT)).get(0);
    }

    private String collection() {
        return selection.type().collection();
    }

    private boolean manyCandidates(Criteria criteria) {
        Criteria capped = new Criteria(criteria.filter(), List.of(limit(MOST_JOINED + 1)));
        return access.session().count(collection(), capped, null).getOrDefault(BsonNull.VALUE, 0L) > MOST_JOINED;
    }

    /** The slice, with its joins tried on no more than its first candidates. */
    private static Slice amongFirst(Slice slice) {
        List<BsonDocument> stages = new ArrayList<>(List.of(limit(MOST_JOINED)));
        stages.addAll(slice.criteria().stages());
        return new Slice(
                new Criteria(slice.criteria().filter(), stages),
                slice.sort(),
                slice.limit(),
                slice.hint(),
                slice.only());
    }

    private static BsonDocument limit(int rows) {
        return new BsonDocument("$limit", new BsonInt32(rows));
    }
}
