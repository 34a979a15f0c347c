package dev.baton.internal.access;

import dev.baton.internal.model.Builtin;
import dev.baton.internal.model.Kind;
import java.util.List;
import java.util.function.Predicate;
import org.bson.BsonValue;

/** What is left of an {@link Expression} once all that is known has been worked out: a value for MongoDB to work out. */
public sealed interface Formula {
    record Value(Term term) implements Formula {
        @Override
        public <R> R accept(Visitor<R> visitor) {
            return visitor.visitValue(this);
        }
    }

    record Call(Builtin function, List<Formula> arguments, Kind kind) implements Formula {
        @Override
        public <R> R accept(Visitor<R> visitor) {
            return visitor.visitCall(this);
        }
    }

    /** Null where the condition is neither true nor false. */
    record Choice(Match isTrue, Match isFalse, Formula then, Formula otherwise) implements Formula {
        @Override
        public <R> R accept(Visitor<R> visitor) {
            return visitor.visitChoice(this);
        }
    }

    /** The list of {@code value} for each item, seen as {@code frame}, that is kept. */
    record Items(Formula list, int frame, Match kept, Formula value) implements Formula {
        @Override
        public <R> R accept(Visitor<R> visitor) {
            return visitor.visitItems(this);
        }
    }

    static Formula known(BsonValue value) {
        return new Value(new Term.Known(value));
    }

    /** Whether any value that it reads, at any depth, passes the test. */
    default boolean anyRef(Predicate<Term.Ref> test) {
        return accept(new Visitor<Boolean>() {
            @Override
            public Boolean visitValue(Value value) {
                return value.term().fold(known -> false, test::test);
            }

            @Override
            public Boolean visitCall(Call call) {
                return call.arguments().stream().anyMatch(argument -> argument.anyRef(test));
            }

            @Override
            public Boolean visitChoice(Choice choice) {
                return choice.isTrue().anyRef(test)
                        || choice.isFalse().anyRef(test)
                        || choice.then().anyRef(test)
                        || choice.otherwise().anyRef(test);
            }

            @Override
            public Boolean visitItems(Items items) {
                return items.list().anyRef(test)
                        || items.kept().anyRef(test)
                        || items.value().anyRef(test);
            }
        });
    }

    <R> R accept(Visitor<R> visitor);

    /** Handles every kind of formula. It has no default methods, so a new kind does not compile until every visitor handles it. */
    interface Visitor<R> {
        R visitValue(Value value);

        R visitCall(Call call);

        R visitChoice(Choice choice);

        R visitItems(Items items);
    }
}
