package dev.baton.paging;

import java.util.List;
import java.util.function.Predicate;
import org.bson.BsonDocument;
import org.bson.BsonValue;

/** A client's filter, checked and in stored form. */
public sealed interface Where {
    record All(List<Where> terms) implements Where {}

    record Any(List<Where> terms) implements Where {}

    record Not(Where term) implements Where {}

    /** A MongoDB condition on the field of this name. */
    record Test(String field, BsonDocument condition) implements Where {}

    /** The field, an id or a reference to an interface or union, holds one of these ids, and its row is a {@code member}. */
    record Typed(String field, String member, List<BsonValue> ids) implements Where {}

    /** The field leads to a readable row that {@code filter} keeps or, when not {@code kept}, that it does not keep. */
    record Related(String field, Where filter, boolean kept) implements Where {}

    /** Whether it tests a field that passes, or looks at other rows. */
    default boolean tests(Predicate<String> field) {
        return this instanceof Test test
                ? field.test(test.field())
                : this instanceof Typed
                        || this instanceof Related
                        || parts().stream().anyMatch(part -> part.tests(field));
    }

    /** The conditions on the same row that are directly inside this one. */
    default List<Where> parts() {
        return this instanceof All all
                ? all.terms()
                : this instanceof Any any ? any.terms() : this instanceof Not not ? List.of(not.term()) : List.of();
    }
}
