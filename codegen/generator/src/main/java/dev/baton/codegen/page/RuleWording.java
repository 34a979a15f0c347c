package dev.baton.codegen.page;

import dev.baton.internal.model.Expression;
import dev.baton.internal.model.Field;
import dev.baton.internal.model.Kind;
import dev.baton.internal.model.Model;
import dev.baton.internal.model.ObjectType;
import dev.baton.internal.model.Operand;
import dev.baton.internal.model.Operator;
import dev.baton.internal.model.Rule;
import dev.baton.internal.model.Source;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Says a rule in English.
 *
 * @param nouns what each of the rule's variables stands for
 */
record RuleWording(Model model, Map<String, Noun> nouns) {
    /** A row, document or value as a sentence names it. {@code type} is null for one with no fields. */
    record Noun(String name, String possessive, @Nullable ObjectType type) {
        Noun(String name, @Nullable ObjectType type) {
            this(name, name + "'s", type);
        }
    }

    static RuleWording about(Model model, ObjectType type) {
        return new RuleWording(
                model,
                Map.of(Rule.SELF, new Noun("it", "its", type), Expression.OLD, new Noun("it", "its earlier", type)));
    }

    /** The ways in which a rule can hold, each a clause. */
    List<String> alternatives(Rule rule) {
        return rule instanceof Rule.Or && !rule.parts().isEmpty()
                ? rule.parts().stream()
                        .flatMap(term -> alternatives(term).stream())
                        .toList()
                : List.of(say(rule, true, false));
    }

    /** Negation moves inward, which changes nothing in three-valued logic and reads far better. */
    private String say(Rule rule, boolean holds, boolean nested) {
        return rule.accept(new Rule.Visitor<String>() {
            @Override
            public String visitAlways(Rule.Always always) {
                return String.valueOf(always.value() == holds);
            }

            @Override
            public String visitAnd(Rule.And and) {
                return joined(and, and.terms(), holds, holds, nested);
            }

            @Override
            public String visitOr(Rule.Or or) {
                return joined(or, or.terms(), !holds, holds, nested);
            }

            @Override
            public String visitNot(Rule.Not not) {
                return say(not.term(), !holds, nested);
            }

            @Override
            public String visitCompare(Rule.Compare compare) {
                return comparison(compare, holds);
            }

            @Override
            public String visitHasRole(Rule.HasRole has) {
                return possession("role", has.role(), holds);
            }

            @Override
            public String visitHasScope(Rule.HasScope has) {
                return possession("scope", has.scope(), holds);
            }

            @Override
            public String visitFollow(Rule.Follow follow) {
                return with(follow.binder(), new Noun(nounFor(follow.id()).name(), model.type(follow.type())))
                        .say(follow.body(), holds, nested);
            }

            @Override
            public String visitExists(Rule.Exists exists) {
                return bracketed(exists(exists, holds), nested);
            }

            @Override
            public String visitAny(Rule.Any any) {
                return any(any, holds, nested);
            }

            @Override
            public String visitNamed(Rule.Named named) {
                return variable(named.variable()).name()
                        + (holds ? " meets " : " does not meet ")
                        + Markdown.link(Markdown.code(named.field()), named.type());
            }

            @Override
            public String visitCan(Rule.Can can) {
                String action = Markdown.link(can.action().name().toLowerCase(Locale.ROOT), can.type());
                return "the caller may " + (holds ? "" : "not ") + action + " "
                        + variable(can.variable()).name();
            }
        });
    }

    private static String possession(String what, String name, boolean holds) {
        return (holds ? "the caller has the " : "the caller lacks the ") + what + " " + Markdown.code(name);
    }

    /** A term of the same kind as its {@code parent} needs no brackets. */
    private String joined(Rule parent, List<Rule> terms, boolean all, boolean holds, boolean nested) {
        if (terms.size() < 2) {
            return terms.isEmpty() ? String.valueOf(all) : say(terms.get(0), holds, nested);
        }

        return bracketed(
                terms.stream()
                        .map(term -> say(term, holds, term.getClass() != parent.getClass()))
                        .collect(Collectors.joining(all ? " and " : " or ")),
                nested);
    }

    private String comparison(Rule.Compare compare, boolean holds) {
        boolean time = compare.kind() == Kind.DATE_TIME;
        Operator operator = holds ? compare.operator() : compare.operator().negated();
        if (compare.right().equals(new Operand.Literal(null))) {
            return nounFor(compare.left()).name() + (operator == Operator.EQ ? " is not set" : " is set");
        }
        String verb = switch (operator) {
            case EQ -> " is ";
            case NE -> " is not ";
            case LT -> time ? " is before " : " is less than ";
            case LTE -> time ? " is no later than " : " is at most ";
            case GT -> time ? " is after " : " is greater than ";
            case GTE -> time ? " is no earlier than " : " is at least ";
        };
        return nounFor(compare.left()).name() + verb + nounFor(compare.right()).name();
    }

    private String exists(Rule.Exists exists, boolean holds) {
        ObjectType type = model.type(exists.type());
        Field back = type.referenceAt(exists.path());
        boolean several = type.fields().stream()
                        .filter(field -> field.reference()
                                && field.shape().type().equals(back.shape().type()))
                        .count()
                > 1;
        String name = Markdown.name(type.name());
        String article = !holds ? "no " : name.matches("[AEIO].*") ? "an " : "a ";
        String start = nounFor(exists.owner()).name()
                + (several || back.shape().list()
                        ? (back.shape().list() ? " is among the " : " is the ") + Markdown.code(back.name()) + " of "
                        : " has ")
                + article
                + name;
        return start + clause(exists.binder(), name, type, exists.body());
    }

    private String any(Rule.Any any, boolean holds, boolean nested) {
        Noun list = nounFor(any.list());
        if (any.body() instanceof Rule.Compare compare && compare.operator() == Operator.EQ) {
            Predicate<Operand> item = side -> side.source() instanceof Operand.Path path
                    && path.variable().equals(any.binder())
                    && (path.path().isEmpty() || path.path().equals(List.of("$id")));
            Operand sought =
                    item.test(compare.left()) ? compare.right() : item.test(compare.right()) ? compare.left() : null;
            if (sought != null && !reads(sought, any.binder())) {
                return nounFor(sought).name() + (holds ? " is among " : " is not among ") + list.name();
            }
        }
        return bracketed(
                list.name()
                        + (holds ? " has an item" : " has no item")
                        + clause(any.binder(), "item", list.type(), any.body()),
                nested);
    }

    private String clause(String binder, String noun, @Nullable ObjectType type, Rule body) {
        List<Rule> terms = body instanceof Rule.And ? body.parts() : List.of(body);
        if (terms.stream().allMatch(term -> startsWithFieldOf(binder, term))) {
            return " " + with(binder, new Noun("which", "whose", type)).say(body, true, false);
        }
        String name = "that " + noun;
        while (nouns.values().stream().map(Noun::name).toList().contains(name)) {
            name = name.replaceFirst("that ", "that further ");
        }
        return " where " + with(binder, new Noun(name, type)).say(body, true, false);
    }

    private static boolean startsWithFieldOf(String binder, Rule term) {
        return term instanceof Rule.Compare compare
                && compare.left() instanceof Operand.Path left
                && left.variable().equals(binder)
                && !left.path().isEmpty()
                && !left.path().equals(List.of("_id"))
                && !reads(compare.right(), binder);
    }

    private static boolean reads(Operand operand, String variable) {
        return operand.paths().stream().anyMatch(path -> path.variable().equals(variable));
    }

    private Noun nounFor(Operand operand) {
        return operand.accept(new Operand.Visitor<Noun>() {
            @Override
            public Noun visitPath(Operand.Path path) {
                Noun noun = variable(path.variable());
                for (String step : path.path()) {
                    noun = inside(noun, step);
                }
                return noun;
            }

            @Override
            public Noun visitViewerId(Operand.ViewerId viewer) {
                return new Noun("the caller", model.viewer());
            }

            @Override
            public Noun visitClaim(Operand.Claim claim) {
                return new Noun("the token's claim " + Markdown.code(String.join(".", claim.path())), null);
            }

            @Override
            public Noun visitLiteral(Operand.Literal literal) {
                return new Noun(
                        literal.value() instanceof String text
                                ? Markdown.code(text.isBlank() ? "'" + text + "'" : text)
                                : String.valueOf(literal.value()),
                        null);
            }

            @Override
            public Noun visitAsId(Operand.AsId id) {
                return nounFor(id.value());
            }

            @Override
            public Noun visitAsTime(Operand.AsTime time) {
                return nounFor(time.value());
            }

            @Override
            public Noun visitComputed(Operand.Computed computed) {
                return new Noun(Markdown.code(computed.text()), null);
            }
        });
    }

    private Noun inside(Noun owner, String step) {
        if (step.equals("$id")) {
            return owner;
        }
        ObjectType type = owner.type();
        if (type == null) {
            return new Noun(owner.possessive() + " " + Markdown.code(step), null);
        }
        Field field = byPath(type, step);
        return field.source() instanceof Source.Id
                ? owner
                : new Noun(
                        owner.possessive() + " " + Markdown.code(field.name()),
                        field.reference() || field.embedded() ? model.target(field) : null);
    }

    private static Field byPath(ObjectType type, String path) {
        return type.storedFields().stream()
                .filter(field -> field.path().equals(path))
                .findFirst()
                .orElseThrow();
    }

    private Noun variable(String name) {
        return Objects.requireNonNull(nouns.get(name));
    }

    private RuleWording with(String binder, Noun noun) {
        Map<String, Noun> more = new HashMap<>(nouns);
        more.put(binder, noun);
        return new RuleWording(model, more);
    }

    private static String bracketed(String clause, boolean nested) {
        return nested ? "(" + clause + ")" : clause;
    }
}
