package dev.baton.internal.access;

import dev.baton.internal.id.Encodings;
import dev.baton.internal.model.Field;
import dev.baton.internal.model.Spelling;
import dev.baton.internal.store.Criteria;
import dev.baton.internal.value.Comparisons;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Builds the condition that a related row exists and matches. It becomes a probe, a list of ids or a {@code $lookup}.
 */
record JoinPlanner(RuleDataCache cache, int maxListedIds) {
    /**
     * How the other rows are tied to a key.
     *
     * @param reference theirs, which holds the key; null when the key is their {@code _id}
     * @param list whether the key is a list of ids
     * @param few whether few rows can match, so that they are worth listing even if that takes a $lookup
     */
    record Tie(String collection, @Nullable Field reference, Term key, boolean list, boolean few) {
        /** Whether either side may hold several values. */
        boolean spread() {
            return list || (reference != null && !reference.simple());
        }

        String path() {
            return reference == null ? "_id" : reference.queryPath();
        }

        @Nullable
        Spelling spelling() {
            return reference == null ? null : reference.spelling();
        }
    }

    /** {@code body} is about the last frame of {@code inner}. */
    Match some(Tie tie, Bindings inner, Match body) {
        if (settled(body)) {
            return body;
        }
        int frame = inner.depth();

        Match lookup = new Match.Join(
                tie.collection(),
                tie.path(),
                tie.key(),
                frame,
                body,
                tie.spread() ? new Match.Spread(tie.list(), tie.spelling(), !cache.embedded()) : null);
        if (body.looksOutside(frame)) {
            return lookup;
        }
        return tie.key().fold(known -> probed(tie, known, body, frame), key -> listed(tie, key, inner, body, lookup));
    }

    private Match probed(Tie tie, Term.Known known, Match body, int frame) {
        Criteria criteria = QueryWriter.criteria(body, frame);
        return Match.or(Encodings.spellings(tie.spelling(), List.of(Comparisons.canonical(known.value()))).stream()
                .map(owner -> cache.probe(new PendingLoad.Probe(tie.collection(), tie.path(), owner, criteria)))
                .toList());
    }

    private Match listed(Tie tie, Term.Ref key, Bindings inner, Match body, Match lookup) {
        Spelling spelling = tie.spelling() != null ? tie.spelling() : key.spelling();
        boolean mustList = inner.inList()
                || (spelling != null && spelling.own().uuid())
                || (cache.embedded() && (tie.spread() || spelling != null));
        if (body.joins() && !mustList && !tie.few()) {
            return lookup;
        }
        return cache.listing(
                new PendingLoad.Listing(
                        tie.collection(),
                        tie.path(),
                        QueryWriter.criteria(body, inner.depth()),
                        mustList ? Integer.MAX_VALUE - 1 : maxListedIds),
                values -> Match.among(
                        key,
                        tie.spelling() == null
                                ? values
                                : values.stream()
                                        .map(value -> Encodings.plain(tie.spelling(), value))
                                        .distinct()
                                        .toList()),
                lookup);
    }

    static boolean settled(Match body) {
        return body.equals(Match.Decided.NONE) || body instanceof Match.Pending;
    }
}
