package dev.baton.internal.access;

import dev.baton.internal.model.ObjectType;
import dev.baton.internal.store.Criteria;
import dev.baton.internal.store.Session;
import dev.baton.internal.store.Slice;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.bson.BsonDocument;
import org.bson.BsonValue;
import org.jspecify.annotations.Nullable;

/**
 * A condition for MongoDB that includes a type's READ rule. Only {@link Access#filters} makes one, and it can only be
 * narrowed, so the rows that are read through it are readable without a second check. Equal when the conditions are.
 */
public final class RuleFilter {
    private final Session session;
    private final ObjectType type;
    private final Match match;

    RuleFilter(Session session, ObjectType type, Match match) {
        this.session = session;
        this.type = type;
        this.match = match;
    }

    /** The rows that any of these keeps. There is at least one, and all are of one type and query. */
    public static RuleFilter anyOf(List<RuleFilter> filters) {
        RuleFilter first = filters.get(0);
        if (filters.stream()
                .anyMatch(filter -> !filter.session.equals(first.session) || !filter.type.equals(first.type))) {
            throw new IllegalArgumentException("Expected filters of one type and query");
        }
        return new RuleFilter(
                first.session,
                first.type,
                Match.or(filters.stream().map(filter -> filter.match).toList()));
    }

    public RuleFilter and(Match narrower) {
        return new RuleFilter(session, type, Match.and(List.of(narrower, match)));
    }

    /** Whether it is known, without a command, to keep no row. */
    public boolean keepsNothing() {
        return match.equals(Match.Decided.NONE);
    }

    /** Whether it needs a {@code $lookup} for each candidate row. */
    public boolean joins() {
        return match.joins();
    }

    /** A bounded read. The plan adds the order, limit and index, and must keep all of the condition that it is given. */
    public FilteredSlice slice(Function<Match, Slice> plan) {
        return new FilteredSlice(session, type, plan.apply(match));
    }

    /** The same for a plan that takes several reads. */
    public List<FilteredSlice> slices(Function<Match, List<Slice>> plan) {
        return plan.apply(match).stream()
                .map(slice -> new FilteredSlice(session, type, slice))
                .toList();
    }

    /**
     * How many rows it keeps, for each value of {@code groupBy}; without that, under BSON null.
     *
     * @param search a further condition for the top of the query
     * @param then stages that reshape the kept rows before they are counted
     */
    public Map<BsonValue, Long> count(BsonDocument search, List<BsonDocument> then, @Nullable String groupBy) {
        if (keepsNothing()) {
            return Map.of();
        }
        Criteria criteria = match.criteria().and(search);
        List<BsonDocument> stages =
                Stream.concat(criteria.stages().stream(), then.stream()).toList();
        return session.count(type.collection(), new Criteria(criteria.filter(), stages), groupBy);
    }

    /** See {@link FilteredSlice#hasMoreCandidatesThan}. */
    public boolean hasMoreCandidatesThan(int rows) {
        return slice(all -> Slice.of(all.criteria(), rows)).hasMoreCandidatesThan(rows);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof RuleFilter that && type.equals(that.type) && match.equals(that.match);
    }

    @Override
    public int hashCode() {
        return match.hashCode();
    }
}
