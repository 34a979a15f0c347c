package dev.baton.internal.access;

import dev.baton.internal.id.Encodings;
import dev.baton.internal.model.Kind;
import dev.baton.internal.model.Operator;
import dev.baton.internal.model.Spelling;
import dev.baton.internal.store.Criteria;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.bson.BsonDocument;
import org.bson.BsonValue;
import org.jspecify.annotations.Nullable;

/** What is left of a rule or filter once everything known has been decided: a condition for MongoDB to test. */
public sealed interface Match {
    enum Decided implements Match {
        ALL,
        NONE;

        boolean value() {
            return this == ALL;
        }

        @Override
        public <R> R accept(Visitor<R> visitor) {
            return visitor.visitDecided(this);
        }
    }

    /** Cannot be decided until these loads have run. */
    record Pending(List<PendingLoad> needs) implements Match {
        /**
         * Merges the loads of two terms. A later term's row or probe may turn out to be unnecessary, so it waits for
         * the next round. Its listing is nearly always needed, and can share the command.
         */
        Pending with(Pending later) {
            return needs.get(0) instanceof PendingLoad.Listing && later.needs.get(0) instanceof PendingLoad.Listing
                    ? new Pending(Stream.concat(needs.stream(), later.needs.stream())
                            .distinct()
                            .toList())
                    : this;
        }

        @Override
        public <R> R accept(Visitor<R> visitor) {
            return visitor.visitPending(this);
        }
    }

    record And(List<Match> terms) implements Match {
        @Override
        public <R> R accept(Visitor<R> visitor) {
            return visitor.visitAnd(this);
        }
    }

    record Or(List<Match> terms) implements Match {
        @Override
        public <R> R accept(Visitor<R> visitor) {
            return visitor.visitOr(this);
        }
    }

    record Not(Match term) implements Match {
        @Override
        public <R> R accept(Visitor<R> visitor) {
            return visitor.visitNot(this);
        }
    }

    /** A plain filter on the queried document. */
    record Filter(BsonDocument filter) implements Match {
        @Override
        public <R> R accept(Visitor<R> visitor) {
            return visitor.visitFilter(this);
        }
    }

    /** A missing value equals null, and an ordering holds only between values of {@code kind}. */
    record Compare(Term.Ref left, Operator operator, Term right, Kind kind) implements Match {
        @Override
        public <R> R accept(Visitor<R> visitor) {
            return visitor.visitCompare(this);
        }
    }

    /** A comparison with a value that MongoDB works out. It does not hold where either side is null. */
    record Calculation(Formula left, Operator operator, Formula right, Kind kind) implements Match {
        @Override
        public <R> R accept(Visitor<R> visitor) {
            return visitor.visitCalculation(this);
        }
    }

    record In(Term.Ref value, List<BsonValue> values) implements Match {
        @Override
        public <R> R accept(Visitor<R> visitor) {
            return visitor.visitIn(this);
        }
    }

    /** Some document of {@code collection}, seen as {@code frame}, has {@code key} under {@code path} and matches. */
    record Join(
            String collection,
            String path,
            Term key,
            int frame,
            Match body,
            @Nullable Spread spread) implements Match {
        @Override
        public <R> R accept(Visitor<R> visitor) {
            return visitor.visitJoin(this);
        }
    }

    /**
     * Says that a side of a join has several values, of which one must be equal.
     *
     * @param list whether the key is a list
     * @param spelling that of the joined documents' values
     * @param indexed whether the database can join by a field and a pipeline at once, as an index on a list needs
     */
    record Spread(boolean list, @Nullable Spelling spelling, boolean indexed) {}

    /** Some item of a list, seen as {@code frame}, matches. */
    record Each(Term.Ref list, int frame, Match body) implements Match {
        @Override
        public <R> R accept(Visitor<R> visitor) {
            return visitor.visitEach(this);
        }
    }

    /** The value is one of these plain ones, in either of its spellings. */
    static Match among(Term.Ref value, List<BsonValue> plain) {
        return plain.isEmpty() ? Decided.NONE : new In(value.raw(), Encodings.spellings(value.spelling(), plain));
    }

    static Match of(boolean value) {
        return value ? Decided.ALL : Decided.NONE;
    }

    static Match and(List<Match> terms) {
        return combine(true, terms.iterator());
    }

    static Match or(List<Match> terms) {
        return combine(false, terms.iterator());
    }

    static Match not(Match term) {
        if (term instanceof Decided decided) {
            return of(!decided.value());
        }
        return term instanceof Pending ? term : term instanceof Not not ? not.term() : new Not(term);
    }

    /** Joins terms by AND or by OR. It stops at a term that settles the result, even after a pending one. */
    static Match combine(boolean all, Iterator<Match> terms) {
        Set<Match> open = new LinkedHashSet<>();
        Pending pending = null;
        while (terms.hasNext()) {
            Match term = terms.next();
            if (term instanceof Decided decided) {
                if (decided.value() != all) {
                    return term;
                }
            } else if (term instanceof Pending waiting) {
                pending = pending == null ? waiting : pending.with(waiting);
            } else if (all ? term instanceof And : term instanceof Or) {
                open.addAll(term.parts());
            } else {
                open.add(term);
            }
        }
        if (pending != null || open.isEmpty()) {
            return pending != null ? pending : of(all);
        }
        return open.size() == 1 ? open.iterator().next() : all ? new And(List.copyOf(open)) : new Or(List.copyOf(open));
    }

    /** The conditions directly inside this one. */
    default List<Match> parts() {
        return MatchStructure.of(this).parts();
    }

    /** The conditions that must all hold. */
    default List<Match> conjuncts() {
        return this instanceof And and ? and.terms() : List.of(this);
    }

    default boolean joins() {
        MatchStructure structure = MatchStructure.of(this);
        return structure.joins() || structure.parts().stream().anyMatch(Match::joins);
    }

    /** Whether it reads a document of a frame before {@code frame}. */
    default boolean looksOutside(int frame) {
        return anyRef(ref -> ref.frame() < frame);
    }

    /** Whether any value that it reads, at any depth, passes the test. */
    default boolean anyRef(Predicate<Term.Ref> test) {
        MatchStructure structure = MatchStructure.of(this);
        return structure.values().stream().anyMatch(value -> value.anyRef(test))
                || structure.parts().stream().anyMatch(part -> part.anyRef(test));
    }

    /** The condition as a query on the documents of frame 0. */
    default Criteria criteria() {
        return QueryWriter.criteria(this, 0);
    }

    <R> R accept(Visitor<R> visitor);

    /** Handles every kind of condition. It has no default methods, so a new kind does not compile until every visitor handles it. */
    interface Visitor<R> {
        R visitDecided(Decided decided);

        R visitPending(Pending pending);

        R visitAnd(And and);

        R visitOr(Or or);

        R visitNot(Not not);

        R visitFilter(Filter filter);

        R visitCompare(Compare compare);

        R visitCalculation(Calculation calculation);

        R visitIn(In in);

        R visitJoin(Join join);

        R visitEach(Each each);
    }
}
