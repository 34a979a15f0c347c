package dev.baton.access;

import dev.baton.store.Criteria;
import dev.baton.store.Session;
import dev.baton.store.Slice;
import dev.baton.value.Comparisons;
import dev.baton.value.Nesting;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.bson.BsonDocument;
import org.bson.BsonNull;
import org.bson.BsonValue;

/** Answers many {@link Need.Probe}s of one collection with few commands. */
record Probes(Session session, String collection, Map<Need.Probe, Boolean> answers) {
    void fetch(List<Need.Probe> needs) {
        Need.Probe first = needs.get(0);
        String field = first.criteria().filter().size() == 1
                ? first.criteria().filter().getFirstKey()
                : "";
        if (needs.stream()
                .allMatch(need ->
                        need.path().equals(first.path()) && need.criteria().equals(first.criteria()))) {
            together(needs, first.criteria(), first.path(), Need.Probe::key);
        } else if (needs.stream()
                .allMatch(need -> need.path().equals(first.path())
                        && need.key().equals(first.key())
                        && !sought(need, field).isNull())) {
            // One parent, asked about by many callers.
            together(
                    needs,
                    Criteria.of(Queries.in(first.path(), List.of(first.key()))),
                    field,
                    need -> sought(need, field));
        }
        List<Need.Probe> open =
                needs.stream().filter(need -> !answers.containsKey(need)).toList();
        List<Slice> slices = open.stream()
                .map(need -> Slice.of(need.criteria().and(Queries.in(need.path(), List.of(need.key()))), 1)
                        .only(Nesting.top(need.path())))
                .toList();
        List<List<BsonDocument>> found = session.read(collection, slices);
        for (int i = 0; i < open.size(); i++) {
            answers.put(open.get(i), !found.get(i).isEmpty());
        }
    }

    /** Probes that differ only in their value under {@code path}. Most find one row or none, so a capped read settles them. */
    private void together(List<Need.Probe> needs, Criteria common, String path, Function<Need.Probe, BsonValue> value) {
        int cap = 2 * needs.size();
        Criteria any = common.and(Queries.in(path, needs.stream().map(value).toList()));
        List<BsonDocument> found = session.read(collection, Slice.of(any, cap).only(Nesting.top(path)));
        Set<BsonValue> values = new HashSet<>(Facts.values(found, path));
        boolean complete = found.size() < cap && values.stream().noneMatch(BsonValue::isArray);
        for (Need.Probe need : needs) {
            boolean present = values.contains(value.apply(need));
            if (present || complete) {
                answers.put(need, present);
            }
        }
    }

    /** The value that a probe's one condition wants in a top-level field, or BSON null if it asks anything else. */
    private static BsonValue sought(Need.Probe need, String field) {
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
