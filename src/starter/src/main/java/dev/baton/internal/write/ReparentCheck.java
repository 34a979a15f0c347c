package dev.baton.internal.write;

import dev.baton.internal.model.Model;
import dev.baton.internal.model.ObjectType;
import dev.baton.internal.model.Operand;
import dev.baton.internal.model.Operator;
import dev.baton.internal.model.Rule;
import dev.baton.internal.value.Comparisons;
import dev.baton.internal.value.DocumentPaths;
import dev.baton.model.Action;
import java.util.List;
import java.util.stream.Stream;
import org.bson.BsonDocument;

/** Tells whether an update moves a row to another parent or owner. */
final class ReparentCheck {
    private ReparentCheck() {}

    /**
     * Whether a value has changed by which the CREATE rule places a row: one that it follows, or compares with the caller
     * or another field. A comparison with a literal or with {@code now}, such as {@code status == DRAFT}, says only how
     * a row starts out.
     */
    static boolean moved(Model model, ObjectType type, BsonDocument before, BsonDocument after) {
        return parentPaths(model, type.stored().rule(Action.CREATE))
                .anyMatch(path ->
                        !Comparisons.holds(DocumentPaths.at(before, path), Operator.EQ, DocumentPaths.at(after, path)));
    }

    private static Stream<List<String>> parentPaths(Model model, Rule rule) {
        Rule.Reference use = rule.asReference();
        if (use != null) {
            return use.variable().equals(Rule.SELF) ? parentPaths(model, use.definition(model)) : Stream.empty();
        }
        Stream<List<String>> own = rule.operands().stream().anyMatch(ReparentCheck::isInitialValue)
                ? Stream.empty()
                : rule.operands().stream()
                        .flatMap(operand -> operand.paths().stream())
                        .filter(path -> path.variable().equals(Rule.SELF))
                        .map(Operand.Path::path);
        return Stream.concat(own, rule.parts().stream().flatMap(part -> parentPaths(model, part)));
    }

    /** Whether a value is made of literals and {@code now} alone. */
    private static boolean readsNothing(Rule reads) {
        boolean asksCaller =
                reads.parts().isEmpty() && reads.operands().isEmpty() && !reads.equals(new Rule.And(List.of()));
        return !asksCaller
                && reads.operands().stream().allMatch(ReparentCheck::isInitialValue)
                && reads.parts().stream().allMatch(ReparentCheck::readsNothing);
    }

    /** A literal id names a parent, so it is not one. */
    private static boolean isInitialValue(Operand operand) {
        return operand.accept(new Operand.Visitor<Boolean>() {
            @Override
            public Boolean visitPath(Operand.Path path) {
                return false;
            }

            @Override
            public Boolean visitViewerId(Operand.ViewerId viewer) {
                return false;
            }

            @Override
            public Boolean visitClaim(Operand.Claim claim) {
                return false;
            }

            @Override
            public Boolean visitLiteral(Operand.Literal literal) {
                return true;
            }

            @Override
            public Boolean visitAsId(Operand.AsId id) {
                return false;
            }

            @Override
            public Boolean visitAsTime(Operand.AsTime time) {
                return isInitialValue(time.value());
            }

            @Override
            public Boolean visitComputed(Operand.Computed computed) {
                return readsNothing(computed.expression().reads());
            }
        });
    }
}
