package dev.baton.internal.paging;

import java.util.List;
import java.util.function.Predicate;
import org.bson.BsonDocument;
import org.bson.BsonValue;

/** A client's filter, checked and in stored form. */
public sealed interface Where {
    record All(List<Where> terms) implements Where {
        @Override
        public <R> R accept(Visitor<R> visitor) {
            return visitor.visitAll(this);
        }
    }

    record Any(List<Where> terms) implements Where {
        @Override
        public <R> R accept(Visitor<R> visitor) {
            return visitor.visitAny(this);
        }
    }

    record Not(Where term) implements Where {
        @Override
        public <R> R accept(Visitor<R> visitor) {
            return visitor.visitNot(this);
        }
    }

    /** A MongoDB condition on the field of this name. */
    record Test(String field, BsonDocument condition) implements Where {
        @Override
        public <R> R accept(Visitor<R> visitor) {
            return visitor.visitTest(this);
        }
    }

    /** The field, an id or a reference to an interface or union, holds one of these ids, and its row is a {@code member}. */
    record Typed(String field, String member, List<BsonValue> ids) implements Where {
        @Override
        public <R> R accept(Visitor<R> visitor) {
            return visitor.visitTyped(this);
        }
    }

    /** The field leads to a readable row that {@code filter} keeps or, when not {@code kept}, that it does not keep. */
    record Related(String field, Where filter, boolean kept) implements Where {
        @Override
        public <R> R accept(Visitor<R> visitor) {
            return visitor.visitRelated(this);
        }
    }

    /** Whether it tests a field that passes, or looks at other rows. */
    default boolean tests(Predicate<String> field) {
        return accept(new Visitor<Boolean>() {
            @Override
            public Boolean visitAll(All all) {
                return all.terms().stream().anyMatch(term -> term.tests(field));
            }

            @Override
            public Boolean visitAny(Any any) {
                return any.terms().stream().anyMatch(term -> term.tests(field));
            }

            @Override
            public Boolean visitNot(Not not) {
                return not.term().tests(field);
            }

            @Override
            public Boolean visitTest(Test test) {
                return field.test(test.field());
            }

            @Override
            public Boolean visitTyped(Typed typed) {
                return true;
            }

            @Override
            public Boolean visitRelated(Related related) {
                return true;
            }
        });
    }

    <R> R accept(Visitor<R> visitor);

    /** Handles every kind of filter. It has no default methods, so a new kind does not compile until every visitor handles it. */
    interface Visitor<R> {
        R visitAll(All all);

        R visitAny(Any any);

        R visitNot(Not not);

        R visitTest(Test test);

        R visitTyped(Typed typed);

        R visitRelated(Related related);
    }
}
