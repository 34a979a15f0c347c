package dev.baton.codegen.link;

import dev.baton.codegen.report.Code;
import dev.baton.codegen.report.Diagnostics;
import dev.baton.model.Model;
import dev.baton.model.Operand;
import dev.baton.model.Rule;
import graphql.language.Node;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Checks what only shows when rules are taken together: cycles, and joins that MongoDB cannot make. */
final class RuleGraph {
    private final Model model;

    /** A rule as written, and the named rules and type rules that it is part of. */
    record Site(Node<?> at, Rule rule, List<Rule> defines) {}

    private RuleGraph(Model model) {
        this.model = model;
    }

    static void check(Model model, List<Site> sites, Diagnostics diagnostics) {
        RuleGraph graph = new RuleGraph(model);
        boolean cyclic = false;
        for (Site site : sites) {
            for (Rule defined : site.defines()) {
                List<String> cycle = graph.route(site.rule(), name(defined), new HashSet<>());
                if (cycle != null) {
                    cyclic = true;
                    diagnostics.report(
                            site.at(),
                            Code.RULE_CYCLE,
                            "The rule depends on itself: " + name(defined) + " -> " + String.join(" -> ", cycle) + ".",
                            "State one of them without the other.");
                }
            }
        }
        for (Site site : cyclic ? List.<Site>of() : sites) {
            if (graph.joinsInList(site.rule(), false)) {
                diagnostics.report(
                        site.at(),
                        Code.UNSUPPORTED,
                        "Inside exists over a stored list, another row is compared with this one, which MongoDB cannot filter on.",
                        "Compare it with viewer, claims or literals, or store the list's items as rows.");
            }
        }
    }

    /** The rules that lead from this one to {@code goal}, or null. */
    private @Nullable List<String> route(Rule rule, String goal, Set<String> seen) {
        boolean use = rule instanceof Rule.Named || rule instanceof Rule.Can;
        if (use && name(rule).equals(goal)) {
            return List.of(goal);
        }
        if (use && !seen.add(name(rule))) {
            return null;
        }
        for (Rule part : use ? List.of(model.definition(rule)) : rule.parts()) {
            List<String> rest = route(part, goal, seen);
            if (rest != null) {
                return use ? Stream.concat(Stream.of(name(rule)), rest.stream()).toList() : rest;
            }
        }
        return null;
    }

    private static String name(Rule use) {
        return use instanceof Rule.Can can
                ? "can(" + can.action() + ", " + can.type() + ")"
                : ((Rule.Named) use).type() + "." + ((Rule.Named) use).field();
    }

    private boolean joinsInList(Rule rule, boolean inList) {
        if (rule instanceof Rule.Named || rule instanceof Rule.Can) {
            return inList && joinsInList(model.definition(rule), true);
        }
        String binder = rule instanceof Rule.Follow follow
                ? follow.binder()
                : rule instanceof Rule.Exists exists ? exists.binder() : null;
        if (binder != null
                && inList
                && !Set.of(binder).containsAll(rule.parts().get(0).variables())) {
            return true;
        }
        boolean inner =
                binder == null && (inList || (rule instanceof Rule.Any any && any.list() instanceof Operand.Path));
        return rule.parts().stream().anyMatch(part -> joinsInList(part, inner));
    }
}
