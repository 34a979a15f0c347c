package dev.baton.internal.access;

import dev.baton.internal.store.Criteria;
import dev.baton.internal.store.Session;
import dev.baton.internal.store.Slice;
import dev.baton.internal.value.Comparisons;
import dev.baton.internal.value.DocumentPaths;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.bson.BsonDocument;
import org.bson.BsonNull;
import org.bson.BsonValue;

/** Answers many {@link PendingLoad.Probe}s of one collection with few commands. */
record ProbeBatch(Session session, String collection, Map<PendingLoad.Probe, Boolean> answers) {
    void fetch(List<PendingLoad.Probe> needs) {
        PendingLoad.Probe first = needs.get(0);
        String field = first.criteria().filter().size() == 1
                ? first.criteria().filter().getFirstKey()
                : "";
        if (needs.stream()
                .allMatch(need ->
                        need.path().equals(first.path()) && need.criteria().equals(first.criteria()))) {
            together(needs, first.criteria(), first.path(), PendingLoad.Probe::key);
        } else if (needs.stream()
                .allMatch(need -> need.path().equals(first.path())
                        && need.key().equals(first.key())
                        && !sought(need, field).isNull())) {
            // Many subscribers ask about the same parent.
            together(
                    needs,
                    Criteria.of(QueryWriter.in(first.path(), List.of(first.key()))),
                    field,
                    need -> sought(need, field));
        }
        List<PendingLoad.Probe> open =
                needs.stream().filter(need -> !answers.containsKey(need)).toList();
        List<Slice> slices = open.stream()
                .map(need -> Slice.of(need.criteria().and(QueryWriter.in(need.path(), List.of(need.key()))), 1)
                        .only(DocumentPaths.top(need.path())))
                .toList();
        List<List<BsonDocument>> found = session.read(collection, slices);
        for (int i = 0; i < open.size(); i++) {
            answers.put(open.get(i), !found.get(i).isEmpty());
        }
    }

    /**
     * Answers probes that differ only in their value under {@code path}. Most find one row or none, so one capped read
     * is usually enough.
     */
    private void together(
            List<PendingLoad.Probe> needs, Criteria common, String path, Function<PendingLoad.Probe, BsonValue> value) {
        int cap = 2 * needs.size();
        Criteria any = common.and(QueryWriter.in(path, needs.stream().map(value).toList()));
        List<BsonDocument> found = session.read(collection, Slice.of(any, cap).only(DocumentPaths.top(path)));
        Set<BsonValue> values = new HashSet<>(RuleDataCache.values(found, path));
        boolean complete = found.size() < cap && values.stream().noneMatch(BsonValue::isArray);
        for (PendingLoad.Probe need : needs) {
            boolean present = values.contains(value.apply(need));
            if (present || complete) {
                answers.put(need, present);
            }
        }
    }

    /** The value that a probe's one condition wants in a top-level field, or BSON null if it asks anything else. */
    private static BsonValue sought(PendingLoad.Probe need, String field) {
        Criteria criteria = need.criteria();
        return criteria.stages().isEmpty()
                        && criteria.filter().size() == 1
                        && !field.contains(".")
                        && criteria.filter().get(field) instanceof BsonDocument test
                        && test.size() == 1
                ? Comparisons.canonical(test.get("$eq", BsonNull.VALUE))
                : BsonNull.VALUE;
    }
}
