package dev.baton.observe;

import dev.baton.model.Operand;
import dev.baton.model.Operator;
import dev.baton.model.Rule;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A compiled rule in the notation that it was written in. Stored fields have their BSON names, and a reference that is
 * followed reads {@code Type(id)}.
 */
record RuleText(Map<String, String> variables) {
    static String of(Rule rule) {
        return new RuleText(Map.of(Rule.SELF, "")).text(rule);
    }

    private String text(Rule rule) {
        if (rule instanceof Rule.And || rule instanceof Rule.Or) {
            return rule.parts().stream()
                    .map(this::grouped)
                    .collect(Collectors.joining(rule instanceof Rule.And ? " && " : " || "));
        }
        if (rule instanceof Rule.Not not) {
            return "!(" + text(not.term()) + ")";
        }
        if (rule instanceof Rule.Compare compare) {
            return text(compare.left()) + " " + symbol(compare.operator()) + " " + text(compare.right());
        }
        if (rule instanceof Rule.Follow follow) {
            return with(follow.binder(), follow.type() + "(" + text(follow.id()) + ")")
                    .grouped(follow.body());
        }
        if (rule instanceof Rule.Exists exists) {
            return some(
                    exists.type() + "(" + exists.path() + ": " + text(exists.owner()) + ")",
                    exists.binder(),
                    exists.body());
        }
        if (rule instanceof Rule.Any any) {
            return some(text(any.list()), any.binder(), any.body());
        }
        if (rule instanceof Rule.Named named) {
            return path(named.variable(), List.of(named.field()));
        }
        if (rule instanceof Rule.Can can) {
            return "can(" + can.action() + ", " + path(can.variable(), List.of()) + ")";
        }
        if (rule instanceof Rule.HasRole role) {
            return "hasRole('" + role.role() + "')";
        }
        if (rule instanceof Rule.HasScope scope) {
            return "hasScope('" + scope.scope() + "')";
        }
        return rule instanceof Rule.Always always ? String.valueOf(always.value()) : rule.toString();
    }

    private String grouped(Rule rule) {
        return rule instanceof Rule.And || rule instanceof Rule.Or ? "(" + text(rule) + ")" : text(rule);
    }

    private String some(String items, String binder, Rule body) {
        String name = "x" + variables.size();
        return items + ".exists(" + name + ", " + with(binder, name).text(body) + ")";
    }

    private RuleText with(String binder, String shown) {
        Map<String, String> more = new HashMap<>(variables);
        more.put(binder, shown);
        return new RuleText(more);
    }

    private String text(Operand operand) {
        Operand source = operand.source();
        if (source instanceof Operand.Path path) {
            return path(path.variable(), path.path());
        }
        if (source instanceof Operand.Claim claim) {
            return "claims." + String.join(".", claim.path());
        }
        if (source instanceof Operand.Literal literal) {
            return literal.value() instanceof String text ? "'" + text + "'" : String.valueOf(literal.value());
        }
        return source instanceof Operand.ViewerId ? "viewer" : source.toString();
    }

    private String path(String variable, List<String> steps) {
        String text = Stream.concat(Stream.of(variables.getOrDefault(variable, variable)), steps.stream())
                .filter(step -> !step.isEmpty())
                .collect(Collectors.joining("."));
        return text.isEmpty() ? Rule.SELF : text;
    }

    private static String symbol(Operator operator) {
        return switch (operator) {
            case EQ -> "==";
            case NE -> "!=";
            case LT -> "<";
            case LTE -> "<=";
            case GT -> ">";
            case GTE -> ">=";
        };
    }
}
