package dev.baton.write;

import dev.baton.model.Action;
import dev.baton.model.Model;
import dev.baton.model.ObjectType;
import dev.baton.model.Operand;
import dev.baton.model.Operator;
import dev.baton.model.Rule;
import dev.baton.value.Comparisons;
import dev.baton.value.Nesting;
import java.util.List;
import java.util.stream.Stream;
import org.bson.BsonDocument;

/** Tells an update that puts a row somewhere else from one that only changes it. */
final class Moves {
    private Moves() {}

    /**
     * Whether a value has changed by which the CREATE rule places a row: one that it follows, or compares with the caller
     * or another field. A comparison with a literal, such as {@code status == DRAFT}, says only how a row starts out.
     */
    static boolean moved(Model model, ObjectType type, BsonDocument before, BsonDocument after) {
        return placing(model, type.stored().rule(Action.CREATE))
                .anyMatch(path -> !Comparisons.holds(Nesting.at(before, path), Operator.EQ, Nesting.at(after, path)));
    }

    private static Stream<List<String>> placing(Model model, Rule rule) {
        if (rule instanceof Rule.Named || rule instanceof Rule.Can) {
            return rule.variables().contains(Rule.SELF) ? placing(model, model.definition(rule)) : Stream.empty();
        }
        boolean literal = rule.operands().stream()
                .anyMatch(operand -> operand instanceof Operand.Literal
                        || (operand instanceof Operand.AsTime time && time.value() instanceof Operand.Literal));
        Stream<List<String>> own = rule.operands().stream()
                .flatMap(operand -> !literal
                                && operand instanceof Operand.Path path
                                && path.variable().equals(Rule.SELF)
                        ? Stream.of(path.path())
                        : Stream.empty());
        return Stream.concat(own, rule.parts().stream().flatMap(part -> placing(model, part)));
    }
}
