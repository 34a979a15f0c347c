package dev.baton.paging;

import dev.baton.access.Access;
import dev.baton.access.Match;
import dev.baton.access.Term;
import dev.baton.model.Action;
import dev.baton.model.ObjectType;
import dev.baton.model.Rule;
import java.util.List;
import java.util.Map;
import org.bson.BsonValue;
import org.jspecify.annotations.Nullable;

/**
 * The rows of a connection, before paging.
 *
 * @param inverse the reference that points at the parent; null at the root
 */
public record Selection(ObjectType type, @Nullable String inverse, Where where) {
    @Nullable
    String parentPath() {
        return inverse == null ? null : type.field(inverse).path();
    }

    /** For each parent, its rows that the caller may read and the filter keeps. The tie to the parent is left out. */
    List<Match> matches(Access access, List<BsonValue> parents) {
        access.admit(type, Action.READ);
        String parentPath = parentPath();
        // Being listed under a parent shows the reference's value, so its rule applies too.
        Rule tie = inverse == null ? new Rule.Always(true) : access.rule(type.field(inverse), Action.READ);
        return access.decide(parents, (rules, parent) -> {
            Map<String, BsonValue> pinned = parentPath == null ? Map.of() : Map.of(parentPath, parent);
            return Match.and(List.of(
                    rules.filter(access.rule(type, Action.READ), pinned),
                    rules.filter(tie, pinned),
                    where.match(true, type, field -> rules.filter(access.rule(field, Action.READ), pinned))));
        });
    }

    /** The rows that match and belong to one of these parents. */
    Match under(List<BsonValue> parents, Match match) {
        String parentPath = parentPath();
        return parentPath == null
                ? match
                : Match.and(List.of(new Match.In(new Term.Ref(0, parentPath), parents), match));
    }
}
