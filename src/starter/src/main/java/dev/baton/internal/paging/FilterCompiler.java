package dev.baton.internal.paging;

import dev.baton.internal.access.Access;
import dev.baton.internal.access.Candidate;
import dev.baton.internal.access.Defaults;
import dev.baton.internal.access.Match;
import dev.baton.internal.model.Field;
import dev.baton.internal.model.ObjectType;
import dev.baton.internal.model.Rule;
import dev.baton.internal.model.Through;
import dev.baton.model.Action;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.bson.BsonValue;
import org.jspecify.annotations.Nullable;

/** Turns a client's filter into a condition that reveals nothing which the caller may not read. */
record FilterCompiler(Access access, ObjectType type, Candidate row) {
    Match readable() {
        access.requireScopes(type, Action.READ);
        return row.meets(access.rule(type, Action.READ));
    }

    Match readable(Field field) {
        return row.meets(access.rule(field, Action.READ));
    }

    /**
     * The rows on which the filter is {@code wanted}. A test of a field is neither true nor false on a row where the
     * caller may not read that field, so no negation can reveal its value. A related row that is hidden does not exist.
     */
    Match match(boolean wanted, Where where) {
        return where.accept(new Where.Visitor<Match>() {
            @Override
            public Match visitAll(Where.All all) {
                return combined(wanted, wanted, all.terms());
            }

            @Override
            public Match visitAny(Where.Any any) {
                return combined(!wanted, wanted, any.terms());
            }

            @Override
            public Match visitNot(Where.Not not) {
                return match(!wanted, not.term());
            }

            @Override
            public Match visitTest(Where.Test test) {
                Field field = type.field(test.field());
                return guarded(wanted, field, Defaults.test(field, test.condition()));
            }

            @Override
            public Match visitTyped(Where.Typed typed) {
                return guarded(wanted, type.field(typed.field()), typed(typed));
            }

            @Override
            public Match visitRelated(Where.Related related) {
                Field field = type.field(related.field());
                return guarded(wanted, field, some(field, other -> {
                    Match kept = other.match(true, related.filter());
                    return related.kept() ? kept : Match.not(kept);
                }));
            }
        });
    }

    private Match combined(boolean all, boolean wanted, List<Where> terms) {
        return Match.combine(
                all, terms.stream().map(term -> match(wanted, term)).iterator());
    }

    /** The rows that a readable join row ties to this parent. */
    Match joinedTo(Through.Join join, BsonValue parent) {
        ObjectType between = access.model().type(join.type());
        Field from = between.field(join.from());
        return referredToBy(
                between,
                between.field(join.to()),
                pinned(from, parent),
                link -> Match.and(List.of(link.row.holds(from, List.of(parent)), link.readable(from))));
    }

    /** What is known of the rows whose reference points at a parent. */
    static Map<String, BsonValue> pinned(Field reference, BsonValue parent) {
        return reference.shape().list() ? Map.of() : Map.of(reference.queryPath(), parent);
    }

    private Match guarded(boolean wanted, Field field, Match test) {
        return Match.and(List.of(readable(field), wanted ? test : Match.not(test)));
    }

    private Match typed(Where.Typed typed) {
        Field field = type.field(typed.field());
        ObjectType member = access.model().type(typed.member());
        Rule is = Objects.requireNonNull(member.discriminator()).rule(Rule.SELF);
        Function<Candidate, Match> named =
                other -> Match.and(List.of(other.holds(member.idField(), typed.ids()), other.meets(is)));
        return field.reference() ? row.refersTo(member, field, named) : named.apply(row);
    }

    /** The field leads to a readable row that passes the test. */
    private Match some(Field field, Function<FilterCompiler, Match> test) {
        ObjectType target = access.model().target(field);
        Through through = field.through();
        if (field.reference()) {
            return row.refersTo(target, field, other -> {
                FilterCompiler conditions = new FilterCompiler(access, target, other);
                return Match.and(List.of(conditions.readable(), test.apply(conditions)));
            });
        }
        if (through == null) {
            return referredToBy(target, target.field(Objects.requireNonNull(field.inverse())), null, test);
        }
        Through.Join join = through.join();
        return some(
                type.field(through.field()),
                join == null
                        ? test
                        : link -> {
                            Field to = link.type.field(join.to());
                            return Match.and(List.of(link.readable(to), link.some(to, test)));
                        });
    }

    /** Being tied to this row shows the reference's value, so its rule applies too. */
    private Match referredToBy(
            ObjectType others,
            Field reference,
            @Nullable Map<String, BsonValue> pinned,
            Function<FilterCompiler, Match> test) {
        return row.referredToBy(others, reference, pinned, other -> {
            FilterCompiler conditions = new FilterCompiler(access, others, other);
            return Match.and(List.of(test.apply(conditions), conditions.readable(), conditions.readable(reference)));
        });
    }
}
