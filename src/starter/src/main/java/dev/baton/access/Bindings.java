package dev.baton.access;

import dev.baton.id.Encodings;
import dev.baton.model.Operand;
import dev.baton.model.Rule;
import dev.baton.value.Nesting;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.bson.BsonValue;

/**
 * What a rule's variables stand for.
 *
 * @param depth the last frame in use
 * @param inList whether that frame, or one around it, is a list's item, where MongoDB cannot {@code $lookup}
 */
record Bindings(Map<String, Binding> variables, int depth, boolean inList) {
    sealed interface Binding {}

    /** A row or list item that is in memory. {@code claim} says that it came from the token. */
    record Loaded(BsonValue value, boolean claim) implements Binding {}

    /** A document that MongoDB will look at, with the fields whose values are known already. */
    record Frame(int number, Map<String, BsonValue> pinned) implements Binding {}

    static Bindings of(Binding self) {
        return new Bindings(Map.of(Rule.SELF, self), 0, false);
    }

    Bindings with(String variable, BsonValue value, boolean claim) {
        return with(variable, new Loaded(value, claim), depth, inList);
    }

    /** Whether the operand is a claim, or part of one. */
    boolean fromToken(Operand operand) {
        return operand instanceof Operand.Claim
                || (operand instanceof Operand.Path path
                        && get(path.variable()) instanceof Loaded loaded
                        && loaded.claim());
    }

    Bindings withFrame(String variable, boolean item) {
        return with(variable, new Frame(depth + 1, Map.of()), depth + 1, inList || item);
    }

    /** The bindings for another rule, whose {@code self} is this rule's {@code variable}. */
    Bindings enter(String variable) {
        return new Bindings(Map.of(Rule.SELF, get(variable)), depth, inList);
    }

    Term resolve(Operand.Path path) {
        Binding binding = get(path.variable());
        if (binding instanceof Frame frame) {
            String dotted = String.join(".", path.path());
            BsonValue pinned = frame.pinned().get(dotted);
            return pinned == null ? new Term.Ref(frame.number(), dotted, path.spelling()) : new Term.Known(pinned);
        }
        return new Term.Known(Encodings.plain(path.spelling(), Nesting.at(((Loaded) binding).value(), path.path())));
    }

    private Binding get(String variable) {
        return Objects.requireNonNull(variables.get(variable), variable);
    }

    private Bindings with(String variable, Binding binding, int newDepth, boolean list) {
        Map<String, Binding> more = new HashMap<>(variables);
        more.put(variable, binding);
        return new Bindings(more, newDepth, list);
    }
}
