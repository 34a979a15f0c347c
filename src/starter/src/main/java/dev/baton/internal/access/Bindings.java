package dev.baton.internal.access;

import dev.baton.internal.id.Encodings;
import dev.baton.internal.model.Operand;
import dev.baton.internal.model.Rule;
import dev.baton.internal.value.DocumentPaths;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import org.bson.BsonValue;

/**
 * What a rule's variables stand for.
 *
 * @param depth the last frame in use
 * @param inList whether that frame, or one around it, is a list's item, where MongoDB cannot {@code $lookup}
 */
record Bindings(Map<String, Binding> variables, int depth, boolean inList) {
    sealed interface Binding {
        /** Applies the function for its kind. */
        <R> R fold(Function<Loaded, R> loaded, Function<Frame, R> frame);
    }

    /** A row or list item that is in memory. {@code claim} says that it came from the token. */
    record Loaded(BsonValue value, boolean claim) implements Binding {
        @Override
        public <R> R fold(Function<Loaded, R> loaded, Function<Frame, R> frame) {
            return loaded.apply(this);
        }
    }

    /** A document that MongoDB will look at, with the fields whose values are known already. */
    record Frame(int number, Map<String, BsonValue> pinned) implements Binding {
        @Override
        public <R> R fold(Function<Loaded, R> loaded, Function<Frame, R> frame) {
            return frame.apply(this);
        }
    }

    static Bindings of(Binding self) {
        return new Bindings(Map.of(Rule.SELF, self), 0, false);
    }

    Bindings with(String variable, BsonValue value, boolean claim) {
        return with(variable, new Loaded(value, claim), depth, inList);
    }

    /** Whether the operand is a claim, or part of one. */
    boolean fromToken(Operand operand) {
        return operand.accept(new Operand.Visitor<Boolean>() {
            @Override
            public Boolean visitPath(Operand.Path path) {
                return get(path.variable()).fold(Loaded::claim, frame -> false);
            }

            @Override
            public Boolean visitViewerId(Operand.ViewerId viewer) {
                return false;
            }

            @Override
            public Boolean visitClaim(Operand.Claim claim) {
                return true;
            }

            @Override
            public Boolean visitLiteral(Operand.Literal literal) {
                return false;
            }

            @Override
            public Boolean visitAsId(Operand.AsId id) {
                return false;
            }

            @Override
            public Boolean visitAsTime(Operand.AsTime time) {
                return false;
            }

            @Override
            public Boolean visitComputed(Operand.Computed computed) {
                return false;
            }
        });
    }

    Bindings withFrame(String variable, boolean item) {
        return with(variable, new Frame(depth + 1, Map.of()), depth + 1, inList || item);
    }

    /** The bindings for another rule, whose {@code self} is this rule's {@code variable}. */
    Bindings enter(String variable) {
        return new Bindings(Map.of(Rule.SELF, get(variable)), depth, inList);
    }

    Term resolve(Operand.Path path) {
        return get(path.variable())
                .fold(
                        loaded -> new Term.Known(
                                Encodings.plain(path.spelling(), DocumentPaths.at(loaded.value(), path.path()))),
                        frame -> {
                            String dotted = String.join(".", path.path());
                            BsonValue pinned = frame.pinned().get(dotted);
                            return pinned == null
                                    ? new Term.Ref(frame.number(), dotted, path.spelling())
                                    : new Term.Known(pinned);
                        });
    }

    /** Whether any of these variables stands for a document that only MongoDB will see. */
    boolean anyUnread(Set<String> names) {
        return names.stream().anyMatch(name -> get(name).fold(loaded -> false, frame -> true));
    }

    Binding get(String variable) {
        return Objects.requireNonNull(variables.get(variable), variable);
    }

    private Bindings with(String variable, Binding binding, int newDepth, boolean list) {
        Map<String, Binding> more = new HashMap<>(variables);
        more.put(variable, binding);
        return new Bindings(more, newDepth, list);
    }
}
