package dev.baton.internal.access;

import dev.baton.internal.model.Rule;
import dev.baton.internal.store.Criteria;
import dev.baton.internal.store.Session;
import dev.baton.internal.store.Slice;
import dev.baton.internal.value.Comparisons;
import dev.baton.internal.value.DocumentPaths;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.bson.BsonDocument;
import org.bson.BsonNull;
import org.bson.BsonValue;
import org.jspecify.annotations.Nullable;

/**
 * Caches the rows, probes and id lists that rules have read for one query. It fetches them in batches, and never
 * outlives the query.
 */
final class RuleDataCache {
    private final Session session;
    private final Map<PendingLoad.Row, Optional<BsonDocument>> rows;
    private final Map<PendingLoad.Probe, Boolean> probes;
    private final Map<PendingLoad.Listing, Optional<List<BsonValue>>> listings;

    private final Map<Question, Match> verdicts = new ConcurrentHashMap<>();

    /** Equal only for the very same rule and document: an update asks about two versions of one row. */
    private record Question(Rule rule, BsonValue row, boolean wanted) {
        @Override
        @SuppressWarnings("ReferenceEquality")
        public boolean equals(@Nullable Object other) {
            return other instanceof Question that && rule == that.rule && row == that.row && wanted == that.wanted;
        }

        @Override
        public int hashCode() {
            return 31 * System.identityHashCode(rule) + System.identityHashCode(row);
        }
    }

    RuleDataCache(Session session) {
        this.session = session;
        this.rows = new ConcurrentHashMap<>();
        this.probes = new ConcurrentHashMap<>();
        this.listings = new ConcurrentHashMap<>();
    }

    /**
     * A cache for another caller. It shares the loaded data, whose keys hold all that it depends on, but not the
     * verdicts.
     */
    RuleDataCache(RuleDataCache shared) {
        this.session = shared.session;
        this.rows = shared.rows;
        this.probes = shared.probes;
        this.listings = shared.listings;
    }

    /** Evaluates each subject, fetching what they wait for together, until none is pending. */
    <S> List<Match> evaluateAll(List<S> subjects, Function<S, Match> evaluate, Runnable beforeFetching) {
        Match[] matches = new Match[subjects.size()];
        for (boolean first = true; ; first = false) {
            Set<PendingLoad> needs = new LinkedHashSet<>();
            for (int i = 0; i < matches.length; i++) {
                if (first || matches[i] instanceof Match.Pending) {
                    matches[i] = evaluate.apply(subjects.get(i));
                }
                if (matches[i] instanceof Match.Pending pending) {
                    needs.addAll(pending.needs());
                }
            }
            if (needs.isEmpty()) {
                return List.of(matches);
            }
            beforeFetching.run();
            needs.removeIf(need -> need.fold(rows::containsKey, probes::containsKey, listings::containsKey));
            fetch(needs);
        }
    }

    /** What {@code then} makes of the row; no match when it does not exist. */
    Match row(PendingLoad.Row need, Function<BsonDocument, Match> then) {
        Optional<BsonDocument> row = rows.get(need);
        return row == null ? new Match.Pending(List.of(need)) : row.map(then).orElse(Match.Decided.NONE);
    }

    Match verdict(Rule rule, BsonValue row, boolean wanted, Supplier<Match> evaluate) {
        Question question = new Question(rule, row, wanted);
        Match verdict = verdicts.get(question);
        if (verdict == null) {
            verdict = evaluate.get();
            if (verdict instanceof Match.Decided) {
                verdicts.put(question, verdict);
            }
        }
        return verdict;
    }

    Match probe(PendingLoad.Probe need) {
        Boolean found = probes.get(need);
        return found == null ? new Match.Pending(List.of(need)) : Match.of(found);
    }

    /** What {@code then} makes of the listed values, or {@code tooMany}. */
    Match listing(PendingLoad.Listing need, Function<List<BsonValue>, Match> then, Match tooMany) {
        Optional<List<BsonValue>> listed = listings.get(need);
        if (listed == null) {
            return new Match.Pending(List.of(need));
        }
        return listed.map(then).orElse(tooMany);
    }

    boolean embedded() {
        return session.embedded();
    }

    /** The rows with these ids, in order, with null for those that do not exist. */
    List<@Nullable BsonDocument> rows(String collection, List<BsonValue> ids) {
        List<PendingLoad.Row> needs = ids.stream()
                .map(id -> new PendingLoad.Row(collection, Comparisons.canonical(id)))
                .toList();
        fetch(new LinkedHashSet<>(
                needs.stream().filter(need -> !rows.containsKey(need)).toList()));
        List<@Nullable BsonDocument> found = new ArrayList<>();
        needs.forEach(
                need -> found.add(rows.getOrDefault(need, Optional.empty()).orElse(null)));
        return found;
    }

    void remember(String collection, BsonDocument row) {
        rows.put(
                new PendingLoad.Row(collection, Comparisons.canonical(row.get("_id", BsonNull.VALUE))),
                Optional.of(row));
    }

    boolean knows(String collection, BsonValue id) {
        return rows.containsKey(new PendingLoad.Row(collection, Comparisons.canonical(id)));
    }

    void missingUnlessKnown(String collection, BsonValue id) {
        rows.putIfAbsent(new PendingLoad.Row(collection, Comparisons.canonical(id)), Optional.empty());
    }

    void learn(PendingLoad.Probe need, boolean found) {
        probes.put(need, found);
    }

    void forget() {
        verdicts.clear();
        rows.clear();
        probes.clear();
        listings.clear();
    }

    /** Fetches the rows and the probes of each collection with one command, and all listings with one. */
    void fetch(Set<? extends PendingLoad> needs) {
        if (needs.isEmpty()) {
            return;
        }
        List<PendingLoad.Row> wantedRows = new ArrayList<>();
        List<PendingLoad.Probe> wantedProbes = new ArrayList<>();
        List<PendingLoad.Listing> wantedListings = new ArrayList<>();
        needs.forEach(need -> need.fold(wantedRows::add, wantedProbes::add, wantedListings::add));
        byCollection(wantedRows).forEach(this::fetchRows);
        byCollection(wantedProbes)
                .forEach((collection, some) -> new ProbeBatch(session, collection, probes).fetch(some));
        fetchListings(wantedListings);
    }

    private static <N extends PendingLoad> Map<String, List<N>> byCollection(List<N> needs) {
        return needs.stream().collect(Collectors.groupingBy(PendingLoad::collection));
    }

    private void fetchRows(String collection, List<PendingLoad.Row> needs) {
        Criteria criteria = Criteria.of(
                QueryWriter.in("_id", needs.stream().map(PendingLoad.Row::id).toList()));
        session.read(collection, Slice.of(criteria, needs.size())).forEach(row -> remember(collection, row));
        needs.forEach(need -> rows.putIfAbsent(need, Optional.empty()));
    }

    private void fetchListings(List<PendingLoad.Listing> needs) {
        List<Slice> slices = needs.stream()
                .map(need -> Slice.of(need.criteria(), need.most() + 1).only(DocumentPaths.top(need.path())))
                .toList();
        List<List<BsonDocument>> found =
                session.read(needs.stream().map(PendingLoad::collection).toList(), slices);
        for (int i = 0; i < needs.size(); i++) {
            PendingLoad.Listing need = needs.get(i);
            List<BsonDocument> matching = found.get(i);
            listings.put(
                    need,
                    matching.size() > need.most() ? Optional.empty() : Optional.of(values(matching, need.path())));
        }
    }

    static List<BsonValue> values(List<BsonDocument> documents, String path) {
        return documents.stream()
                .flatMap(document -> DocumentPaths.leaves(document, path))
                .map(Comparisons::canonical)
                .filter(value -> !value.isNull())
                .distinct()
                .toList();
    }
}
