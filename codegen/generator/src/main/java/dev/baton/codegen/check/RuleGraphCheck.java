package dev.baton.codegen.check;

import dev.baton.codegen.link.WrittenRule;
import dev.baton.codegen.report.Code;
import dev.baton.codegen.report.Diagnostics;
import dev.baton.internal.model.Model;
import dev.baton.internal.model.Rule;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Checks what only shows when rules are taken together: cycles, and joins that MongoDB cannot make. */
final class RuleGraphCheck {
    private final Model model;

    private RuleGraphCheck(Model model) {
        this.model = model;
    }

    /** Says whether the rules are free of cycles. */
    static boolean check(Model model, List<WrittenRule> rules, Diagnostics diagnostics) {
        RuleGraphCheck graph = new RuleGraphCheck(model);
        boolean cyclic = false;
        for (WrittenRule written : rules) {
            for (Rule.Reference defined : written.defines()) {
                List<String> cycle = graph.route(written.rule(), defined.label(), new HashSet<>());
                if (cycle != null) {
                    cyclic = true;
                    diagnostics.report(
                            written.at(),
                            Code.RULE_CYCLE,
                            "The rule depends on itself: " + defined.label() + " -> " + String.join(" -> ", cycle)
                                    + ".",
                            "State one of them without the other.");
                }
            }
        }
        for (WrittenRule written : cyclic ? List.<WrittenRule>of() : rules) {
            if (written.use() == WrittenRule.Use.MEMORY
                    ? graph.joinsInQueriedList(written.rule())
                    : graph.joinsInList(written.rule(), false)) {
                diagnostics.report(
                        written.at(),
                        Code.UNSUPPORTED,
                        "Inside exists over a stored list, another row is compared with this one, which MongoDB cannot filter on.",
                        "Compare it with viewer, claims or literals, or store the list's items as rows.");
            }
        }
        return !cyclic;
    }

    /** The rules that lead from this one to {@code goal}, or null. */
    private @Nullable List<String> route(Rule rule, String goal, Set<String> seen) {
        Rule.Reference use = rule.asReference();
        if (use != null) {
            if (use.label().equals(goal)) {
                return List.of(goal);
            }
            List<String> rest = seen.add(use.label()) ? route(use.definition(model), goal, seen) : null;
            return rest == null
                    ? null
                    : Stream.concat(Stream.of(use.label()), rest.stream()).toList();
        }
        for (Rule part : rule.parts()) {
            List<String> rest = route(part, goal, seen);
            if (rest != null) {
                return rest;
            }
        }
        return null;
    }

    /** The same for a rule that is evaluated in memory, where MongoDB tests only the rows of a connection. */
    private boolean joinsInQueriedList(Rule rule) {
        return rule instanceof Rule.Exists
                ? joinsInList(rule, false)
                : rule.parts().stream().anyMatch(this::joinsInQueriedList);
    }

    /** Whether a join inside an exists over a stored list reads anything but its own row. */
    private boolean joinsInList(Rule rule, boolean inList) {
        return rule.accept(new Rule.Visitor<Boolean>() {
            @Override
            public Boolean visitAlways(Rule.Always always) {
                return false;
            }

            @Override
            public Boolean visitAnd(Rule.And and) {
                return and.terms().stream().anyMatch(term -> joinsInList(term, inList));
            }

            @Override
            public Boolean visitOr(Rule.Or or) {
                return or.terms().stream().anyMatch(term -> joinsInList(term, inList));
            }

            @Override
            public Boolean visitNot(Rule.Not not) {
                return joinsInList(not.term(), inList);
            }

            @Override
            public Boolean visitCompare(Rule.Compare compare) {
                return false;
            }

            @Override
            public Boolean visitHasRole(Rule.HasRole has) {
                return false;
            }

            @Override
            public Boolean visitHasScope(Rule.HasScope has) {
                return false;
            }

            @Override
            public Boolean visitFollow(Rule.Follow follow) {
                return (inList && correlated(follow)) || joinsInList(follow.body(), false);
            }

            @Override
            public Boolean visitExists(Rule.Exists exists) {
                return (inList && correlated(exists)) || joinsInList(exists.body(), false);
            }

            @Override
            public Boolean visitAny(Rule.Any any) {
                return joinsInList(any.body(), inList || !any.list().paths().isEmpty());
            }

            @Override
            public Boolean visitNamed(Rule.Named named) {
                return inList && joinsInList(named.definition(model), true);
            }

            @Override
            public Boolean visitCan(Rule.Can can) {
                return inList && joinsInList(can.definition(model), true);
            }
        });
    }

    private static boolean correlated(Rule.Join join) {
        return !Set.of(join.binder()).containsAll(join.body().variables());
    }
}
