package dev.baton.paging;

import dev.baton.access.Access;
import dev.baton.access.Match;
import dev.baton.access.Term;
import dev.baton.id.Encodings;
import dev.baton.model.Field;
import dev.baton.store.Criteria;
import dev.baton.value.Comparisons;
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
        List<Match> matches = selection.matches(access, parents);
        if (selection.source().through() != null) {
            return through(selection.ties(access, parents), matches.get(0));
        }
        Map<Match, List<BsonValue>> alike = new LinkedHashMap<>();
        for (int i = 0; i < parents.size(); i++) {
            alike.computeIfAbsent(matches.get(i), match -> new ArrayList<>()).add(parents.get(i));
        }
        Match any = Match.or(alike.entrySet().stream()
                .map(group -> selection.under(group.getValue(), group.getKey()))
                .toList());
        Map<BsonValue, Long> counts = byParent(alike.size() > 1 ? selection.under(parents, any) : any, parents);
        return parents.stream()
                .map(parent -> counts.getOrDefault(Comparisons.canonical(parent), 0L))
                .toList();
    }

    private Map<BsonValue, Long> byParent(Match match, List<BsonValue> parents) {
        Field inverse = selection.inverse();
        if (inverse == null || inverse.simple()) {
            return count(match, List.of(), selection.parentPath());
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
        count(match, stages, PARENT)
                .forEach(
                        (parent, count) -> counts.merge(Encodings.plain(inverse.spelling(), parent), count, Long::sum));
        return counts;
    }

    /** One command finds which of all the listed rows match. A parent with too many to list takes one of its own. */
    private List<Long> through(List<Match> ties, Match match) {
        List<BsonValue> listed = ties.stream()
                .flatMap(tie -> tie instanceof Match.In in ? in.values().stream() : Stream.empty())
                .distinct()
                .toList();
        Set<BsonValue> found = count(
                        Match.and(List.of(Match.among(new Term.Ref(0, "_id"), listed), match)), List.of(), "_id")
                .keySet();
        return ties.stream()
                .map(tie -> tie instanceof Match.In in
                        ? in.values().stream()
                                .map(Comparisons::canonical)
                                .distinct()
                                .filter(found::contains)
                                .count()
                        : count(Match.and(List.of(tie, match)), List.of(), null).getOrDefault(BsonNull.VALUE, 0L))
                .toList();
    }

    private Map<BsonValue, Long> count(Match match, List<BsonDocument> then, @Nullable String groupBy) {
        if (match.equals(Match.Decided.NONE)) {
            return Map.of();
        }
        Criteria criteria = match.criteria().and(selection.search());
        return access.session()
                .count(
                        selection.type().collection(),
                        new Criteria(
                                criteria.filter(),
                                Stream.concat(criteria.stages().stream(), then.stream())
                                        .toList()),
                        groupBy);
    }
}
