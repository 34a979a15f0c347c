package dev.baton.internal.paging;

import dev.baton.internal.access.Access;
import dev.baton.internal.access.Match;
import dev.baton.internal.access.RuleFilter;
import dev.baton.internal.access.Term;
import dev.baton.internal.id.Encodings;
import dev.baton.internal.model.Field;
import dev.baton.internal.value.Comparisons;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.bson.BsonArray;
import org.bson.BsonDocument;
import org.bson.BsonNull;
import org.bson.BsonString;
import org.bson.BsonValue;
import org.jspecify.annotations.Nullable;

/** Counts the rows of one connection of many parents. */
record Counts(Access access, Selection selection) {
    private static final String PARENT = "parent";

    List<Long> of(List<BsonValue> parents) {
        List<RuleFilter> filters = selection.filters(access, parents);
        if (selection.source().through() != null) {
            return through(selection.ties(access, parents), filters.get(0));
        }
        Map<RuleFilter, List<BsonValue>> alike = new LinkedHashMap<>();
        for (int i = 0; i < parents.size(); i++) {
            alike.computeIfAbsent(filters.get(i), filter -> new ArrayList<>()).add(parents.get(i));
        }
        RuleFilter any = RuleFilter.anyOf(alike.entrySet().stream()
                .map(group -> group.getKey().and(selection.under(group.getValue())))
                .toList());
        Map<BsonValue, Long> counts = byParent(alike.size() > 1 ? any.and(selection.under(parents)) : any, parents);
        return parents.stream()
                .map(parent -> counts.getOrDefault(Comparisons.canonical(parent), 0L))
                .toList();
    }

    private Map<BsonValue, Long> byParent(RuleFilter filter, List<BsonValue> parents) {
        Field inverse = selection.inverse();
        if (inverse == null || inverse.simple()) {
            return count(filter, List.of(), selection.parentPath());
        }
        // A row counts once for each parent in its list, however often it names that one.
        BsonValue stored = new BsonString("$" + inverse.queryPath());
        BsonValue distinct = new BsonDocument("$setUnion", new BsonArray(List.of(stored, new BsonArray())));
        BsonValue isList = new BsonDocument("$isArray", new BsonArray(List.of(stored)));
        List<BsonDocument> stages = List.of(
                new BsonDocument(
                        "$project",
                        new BsonDocument(
                                PARENT, new BsonDocument("$cond", new BsonArray(List.of(isList, distinct, stored))))),
                new BsonDocument("$unwind", new BsonString("$" + PARENT)),
                new BsonDocument("$match", new BsonDocument(PARENT, Encodings.among(inverse, parents))));
        Map<BsonValue, Long> counts = new HashMap<>();
        count(filter, stages, PARENT)
                .forEach(
                        (parent, count) -> counts.merge(Encodings.plain(inverse.spelling(), parent), count, Long::sum));
        return counts;
    }

    /** One command finds which of all the listed rows match. A parent with too many to list takes one of its own. */
    private List<Long> through(List<Match> ties, RuleFilter filter) {
        List<BsonValue> listed = ties.stream()
                .flatMap(tie -> tie instanceof Match.In in ? in.values().stream() : Stream.empty())
                .distinct()
                .toList();
        Set<BsonValue> found = count(filter.and(Match.among(new Term.Ref(0, "_id"), listed)), List.of(), "_id")
                .keySet();
        return ties.stream()
                .map(tie -> tie instanceof Match.In in
                        ? in.values().stream()
                                .map(Comparisons::canonical)
                                .distinct()
                                .filter(found::contains)
                                .count()
                        : count(filter.and(tie), List.of(), null).getOrDefault(BsonNull.VALUE, 0L))
                .toList();
    }

    private Map<BsonValue, Long> count(RuleFilter filter, List<BsonDocument> then, @Nullable String groupBy) {
        return filter.count(selection.search(), then, groupBy);
    }
}
