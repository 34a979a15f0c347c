package dev.baton.internal.paging;

import dev.baton.internal.access.Access;
import dev.baton.internal.access.Match;
import dev.baton.internal.access.RuleFilter;
import dev.baton.internal.access.Term;
import dev.baton.internal.model.Field;
import dev.baton.internal.model.ObjectType;
import dev.baton.internal.model.Source;
import dev.baton.internal.model.Through;
import java.util.List;
import java.util.Map;
import org.bson.BsonDocument;
import org.bson.BsonValue;
import org.jspecify.annotations.Nullable;

/**
 * The rows of a connection, before paging. A parent is given by its id; for a connection through its own list of
 * references, by the list of those ids.
 *
 * @param search the condition of a text search, which every read adds at its top; otherwise empty
 */
public record Selection(ObjectType type, Source.Connection source, Where where, BsonDocument search) {
    /** Whether its filter has no condition that could leave a row out. */
    public boolean unconditional() {
        return search.isEmpty() && where.accept(new ConstantFilter(true));
    }

    boolean root() {
        return source.inverse() == null && source.through() == null;
    }

    /** The rows' reference that points at the parent. */
    @Nullable
    Field inverse() {
        return source.inverse() == null ? null : type.field(source.inverse());
    }

    /** Its path, if it holds just the parent's {@code _id}, so that an index keeps each parent's rows together and in order. */
    @Nullable
    String parentPath() {
        Field inverse = inverse();
        return inverse != null && inverse.simple() ? inverse.path() : null;
    }

    /** For each parent, the rows that the caller may read and the filter keeps. The tie to the parent is left out. */
    List<RuleFilter> filters(Access access, List<BsonValue> parents) {
        Field inverse = inverse();
        return access.filters(
                type, parents, parent -> inverse == null ? Map.of() : FilterCompiler.pinned(inverse, parent), row -> {
                    FilterCompiler conditions = new FilterCompiler(access, type, row);
                    // Being listed under a parent shows the reference's value, so its rule applies too.
                    return List.of(
                            inverse == null ? Match.Decided.ALL : conditions.readable(inverse),
                            conditions.match(true, where));
                });
    }

    /** For each parent, the rows that belong to it. */
    List<Match> ties(Access access, List<BsonValue> parents) {
        Through through = source.through();
        if (through == null) {
            return parents.stream().map(parent -> under(List.of(parent))).toList();
        }
        Through.Join join = through.join();
        return access.decide(
                parents,
                (rules, parent) -> join == null
                        ? rules.candidate(Map.of())
                                .holds(type.idField(), parent.asArray().getValues())
                        : new FilterCompiler(access, type, rules.candidate(Map.of())).joinedTo(join, parent));
    }

    /** The rows whose reference points at one of these parents. */
    Match under(List<BsonValue> parents) {
        Field inverse = inverse();
        return inverse == null
                ? Match.Decided.ALL
                : Match.among(new Term.Ref(0, inverse.queryPath(), inverse.spelling()), parents);
    }
}
