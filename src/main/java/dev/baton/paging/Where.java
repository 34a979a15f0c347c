package dev.baton.paging;

import dev.baton.access.Match;
import dev.baton.model.Field;
import dev.baton.model.ObjectType;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.bson.BsonDocument;

/** A client's filter, checked and in stored form. */
public sealed interface Where {
    record All(List<Where> terms) implements Where {}

    record Any(List<Where> terms) implements Where {}

    record Not(Where term) implements Where {}

    /** A MongoDB condition on the field of this name. */
    record Test(String field, BsonDocument condition) implements Where {}

    /**
     * The rows on which the filter is {@code wanted}. A test of a field is neither true nor false on a row where the
     * caller may not read that field, so no negation can reveal its value.
     */
    default Match match(boolean wanted, ObjectType type, Function<Field, Match> readable) {
        if (this instanceof Test test) {
            Field field = type.field(test.field());
            Match filter = new Match.Filter(new BsonDocument(field.path(), test.condition()));
            return Match.and(List.of(readable.apply(field), wanted ? filter : Match.not(filter)));
        }
        if (this instanceof Not not) {
            return not.term().match(!wanted, type, readable);
        }
        Stream<Match> terms = parts().stream().map(term -> term.match(wanted, type, readable));
        return Match.combine((this instanceof All) == wanted, terms.iterator());
    }

    default boolean tests(Predicate<String> field) {
        return this instanceof Test test
                ? field.test(test.field())
                : parts().stream().anyMatch(part -> part.tests(field));
    }

    private List<Where> parts() {
        return this instanceof All all
                ? all.terms()
                : this instanceof Any any ? any.terms() : List.of(((Not) this).term());
    }
}
