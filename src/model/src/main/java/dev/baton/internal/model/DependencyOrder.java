package dev.baton.internal.model;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The order in which a type's server-side values are worked out, so that each sees those that it reads.
 *
 * @param fields the fields that can be ordered
 * @param cyclic those that cannot, as they depend on each other
 */
public record DependencyOrder(List<Field> fields, List<Field> cyclic) {
    /** Orders the fields for which {@code value} gives an expression. One that reads itself sees what it held before. */
    public static DependencyOrder of(Model model, ObjectType type, Function<Field, @Nullable Expression> value) {
        Map<Field, Set<String>> waiting = new LinkedHashMap<>();
        for (Field field : type.fields()) {
            Expression expression = value.apply(field);
            if (expression != null) {
                Set<String> read = new HashSet<>();
                collect(model, expression.reads(), read, new HashSet<>());
                read.remove(field.path());
                waiting.put(field, read);
            }
        }
        List<Field> ordered = new ArrayList<>();
        while (true) {
            List<String> open = waiting.keySet().stream().map(Field::path).toList();
            List<Field> ready = waiting.entrySet().stream()
                    .filter(each -> Collections.disjoint(each.getValue(), open))
                    .map(Map.Entry::getKey)
                    .toList();
            if (ready.isEmpty()) {
                return new DependencyOrder(ordered, List.copyOf(waiting.keySet()));
            }
            ordered.addAll(ready);
            ready.forEach(waiting::remove);
        }
    }

    private static void collect(Model model, Rule rule, Set<String> read, Set<String> seen) {
        Rule.Reference use = rule.asReference();
        if (use != null && use.variable().equals(Rule.SELF) && seen.add(use.label())) {
            collect(model, use.definition(model), read, seen);
        }
        rule.operands().stream()
                .flatMap(operand -> operand.paths().stream())
                .filter(path ->
                        path.variable().equals(Rule.SELF) && !path.path().isEmpty())
                .forEach(path -> read.add(path.path().get(0)));
        rule.parts().forEach(part -> collect(model, part, read, seen));
    }
}
