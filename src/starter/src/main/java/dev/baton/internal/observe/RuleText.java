package dev.baton.internal.observe;

import dev.baton.internal.model.Operand;
import dev.baton.internal.model.Rule;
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
        return text(rule, false);
    }

    /** A {@code grouped} conjunction or disjunction stands in brackets. */
    private String text(Rule rule, boolean grouped) {
        return rule.accept(new Rule.Visitor<String>() {
            @Override
            public String visitAlways(Rule.Always always) {
                return String.valueOf(always.value());
            }

            @Override
            public String visitAnd(Rule.And and) {
                return joined(and.terms(), " && ", grouped);
            }

            @Override
            public String visitOr(Rule.Or or) {
                return joined(or.terms(), " || ", grouped);
            }

            @Override
            public String visitNot(Rule.Not not) {
                return "!(" + text(not.term()) + ")";
            }

            @Override
            public String visitCompare(Rule.Compare compare) {
                return text(compare.left()) + " " + compare.operator().symbol() + " " + text(compare.right());
            }

            @Override
            public String visitHasRole(Rule.HasRole has) {
                return "hasRole('" + has.role() + "')";
            }

            @Override
            public String visitHasScope(Rule.HasScope has) {
                return "hasScope('" + has.scope() + "')";
            }

            @Override
            public String visitFollow(Rule.Follow follow) {
                return with(follow.binder(), follow.type() + "(" + text(follow.id()) + ")")
                        .text(follow.body(), true);
            }

            @Override
            public String visitExists(Rule.Exists exists) {
                return some(
                        exists.type() + "(" + exists.path() + ": " + text(exists.owner()) + ")",
                        exists.binder(),
                        exists.body());
            }

            @Override
            public String visitAny(Rule.Any any) {
                return some(text(any.list()), any.binder(), any.body());
            }

            @Override
            public String visitNamed(Rule.Named named) {
                return path(named.variable(), List.of(named.field()));
            }

            @Override
            public String visitCan(Rule.Can can) {
                return "can(" + can.action() + ", " + path(can.variable(), List.of()) + ")";
            }
        });
    }

    private String joined(List<Rule> terms, String connective, boolean grouped) {
        String text = terms.stream().map(term -> text(term, true)).collect(Collectors.joining(connective));
        return grouped ? "(" + text + ")" : text;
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
        return operand.accept(new Operand.Visitor<String>() {
            @Override
            public String visitPath(Operand.Path path) {
                return path(path.variable(), path.path());
            }

            @Override
            public String visitViewerId(Operand.ViewerId viewer) {
                return "viewer";
            }

            @Override
            public String visitClaim(Operand.Claim claim) {
                return "claims." + String.join(".", claim.path());
            }

            @Override
            public String visitLiteral(Operand.Literal literal) {
                return literal.value() instanceof String text ? "'" + text + "'" : String.valueOf(literal.value());
            }

            @Override
            public String visitAsId(Operand.AsId id) {
                return text(id.value());
            }

            @Override
            public String visitAsTime(Operand.AsTime time) {
                return text(time.value());
            }

            @Override
            public String visitComputed(Operand.Computed computed) {
                return computed.text();
            }
        });
    }

    private String path(String variable, List<String> steps) {
        String text = Stream.concat(Stream.of(variables.getOrDefault(variable, variable)), steps.stream())
                .filter(step -> !step.isEmpty())
                .collect(Collectors.joining("."));
        return text.isEmpty() ? Rule.SELF : text;
    }
}
