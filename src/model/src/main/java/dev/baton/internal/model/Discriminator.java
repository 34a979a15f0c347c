package dev.baton.internal.model;

import java.util.List;
import java.util.Map;

/**
 * What tells apart the types that share a collection.
 *
 * @param path the BSON name of the field
 * @param values by type name: a stored type's own, or those of all members of an interface or union
 */
public record Discriminator(String path, Map<String, String> values) {
    public List<String> types() {
        return values.keySet().stream().sorted().toList();
    }

    /** The rule that the row which {@code variable} names is of one of these types. */
    public Rule rule(String variable) {
        Operand tag = new Operand.Path(variable, List.of(path));
        return new Rule.Or(types().stream()
                .<Rule>map(
                        type -> new Rule.Compare(tag, Operator.EQ, new Operand.Literal(values.get(type)), Kind.STRING))
                .toList());
    }
}
