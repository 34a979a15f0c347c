package dev.baton.codegen.link;

import dev.baton.codegen.parse.AppliedDirective;
import dev.baton.codegen.parse.Directives;
import dev.baton.codegen.parse.Sdl;
import dev.baton.codegen.report.Code;
import dev.baton.codegen.report.Diagnostics;
import dev.baton.internal.model.Field;
import dev.baton.internal.model.Loading;
import dev.baton.internal.model.Model;
import dev.baton.internal.model.ObjectType;
import dev.baton.internal.model.Remote;
import dev.baton.internal.model.Rule;
import dev.baton.internal.model.Source;
import dev.baton.internal.model.Storage;
import dev.baton.internal.model.Trait;
import dev.baton.model.Action;
import graphql.language.DirectivesContainer;
import graphql.language.FieldDefinition;
import graphql.language.ObjectTypeDefinition;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;

/** Compiles every {@code @allow} and {@code @rule} into the model, and has the other expressions compiled. */
final class RuleLinker {
    private final Expressions expressions;
    private final ValueLinker values;
    private final ClauseLinker clauses;
    private final Diagnostics diagnostics;

    private RuleLinker(Sdl sdl, Shapes shapes, Model draft, Diagnostics diagnostics, List<WrittenRule> written) {
        this.expressions = new Expressions(sdl, draft, diagnostics, written);
        this.clauses = new ClauseLinker(sdl, shapes, draft, expressions, diagnostics);
        this.values = new ValueLinker(expressions, diagnostics);
        this.diagnostics = diagnostics;
    }

    static LinkedSchema link(Sdl sdl, Shapes shapes, Model draft, Diagnostics diagnostics) {
        List<WrittenRule> written = new ArrayList<>();
        Model defaulted =
                rebuilt(sdl, shapes, draft, new RuleLinker(sdl, shapes, draft, diagnostics, written)::withDefaults);
        Model model =
                rebuilt(sdl, shapes, defaulted, new RuleLinker(sdl, shapes, defaulted, diagnostics, written)::link);
        return new LinkedSchema(sdl, shapes, model, List.copyOf(written));
    }

    private static Model rebuilt(
            Sdl sdl, Shapes shapes, Model draft, BiFunction<ObjectTypeDefinition, ObjectType, ObjectType> link) {
        Map<String, ObjectType> types = new LinkedHashMap<>();
        draft.types()
                .forEach((name, type) -> types.put(
                        name,
                        link.apply(
                                (ObjectTypeDefinition)
                                        Objects.requireNonNull(sdl.types().get(name)),
                                type)));
        return new Model(
                types, draft.enums(), draft.nodes(), new AbstractTypeLinker(shapes, types).link(), draft.scalars());
    }

    private ObjectType withDefaults(ObjectTypeDefinition definition, ObjectType type) {
        List<Field> fields = type.fields().stream()
                .map(field -> values.withDefault(Linker.definition(definition, field), type, field))
                .toList();
        return new ObjectType(type.name(), type.storage(), fields, type.keys(), type.remote());
    }

    private ObjectType link(ObjectTypeDefinition definition, ObjectType type) {
        List<Field> fields = type.fields().stream()
                .map(field -> link(Linker.definition(definition, field), type, field))
                .toList();
        Storage storage = type.storage();
        Loading loading = type.loading();
        if (storage == null && loading == null) {
            return new ObjectType(type.name(), null, fields, type.keys(), type.remote());
        }
        Map<Action, Rule> rules = allowed(definition, type, storage != null, storage != null);
        boolean unreadable = Directives.all(definition, "allow").stream()
                .anyMatch(use -> !use.values().containsKey("to"));
        if (!rules.containsKey(Action.READ) && !unreadable) {
            diagnostics.report(
                    definition,
                    Code.NO_READ_RULE,
                    type.name() + " has no READ rule, so nobody could see it.",
                    "Add @allow(to: READ, if: \"...\"); \"true\" admits everyone who is signed in.");
        }
        if (loading != null) {
            Remote remote = Objects.requireNonNull(type.remote());
            Loading ruled =
                    new Loading(loading.open(), loading.scopes(), rules.getOrDefault(Action.READ, loading.rule()));
            return new ObjectType(
                    type.name(), null, fields, type.keys(), new Remote(remote.idKind(), true, remote.viewer(), ruled));
        }
        return new ObjectType(
                type.name(),
                type.stored().withRules(rules, values.checks(definition, type)),
                fields,
                type.keys(),
                null);
    }

    private Field link(FieldDefinition definition, ObjectType type, Field field) {
        AppliedDirective rule = Directives.find(definition, "rule");
        Source source = field.source() instanceof Source.Write write
                ? write.with(clauses.link(definition, write))
                : values.source(definition, type, field);
        if (rule != null && source instanceof Source.Computed) {
            source = new Source.Computed(expressions
                    .rule(
                            expressions.site(type),
                            rule.at("is"),
                            List.of(new Rule.Named(Rule.SELF, type.name(), field.name())),
                            WrittenRule.Use.RULE)
                    .result());
        }
        AppliedDirective custom = Directives.find(definition, "custom");
        if (custom != null) {
            StorageLinker.requireStored(custom, "needs", type, diagnostics);
        }
        // A filter on a field, and a connection along a reference, ask MongoDB for the field's READ rule.
        boolean queried =
                type.storage() != null && (field.is(Trait.FILTER) || field.is(Trait.ACROSS) || field.reference());
        Map<Action, Rule> rules = allowed(definition, type, false, queried);
        if (type.name().equals("Mutation") && !rules.isEmpty()) {
            // Whichever action it names, a rule on a mutation says who may call it.
            return new Field(
                    field.name(),
                    field.shape(),
                    source,
                    Map.of(Action.READ, new Rule.Or(List.copyOf(rules.values()))),
                    field.traits());
        }
        for (AppliedDirective use : Directives.all(definition, "allow")) {
            List<String> possible =
                    field.source() instanceof Source.Stored ? List.of("READ", "CREATE", "UPDATE") : List.of("READ");
            if (!possible.containsAll(use.texts("to"))) {
                diagnostics.report(
                        use.at("to"),
                        Code.DIRECTIVE_ARGUMENT,
                        "A rule on " + type.name() + "." + field.name() + " cannot narrow that action.",
                        "Use " + String.join(" or ", possible) + ".");
            }
        }
        return new Field(field.name(), field.shape(), source, rules, field.traits());
    }

    private Map<Action, Rule> allowed(
            DirectivesContainer<?> owner, ObjectType type, boolean wholeType, boolean queried) {
        Map<Action, List<Rule>> granted = new EnumMap<>(Action.class);
        for (AppliedDirective use : Directives.all(owner, "allow")) {
            List<Action> actions = use.texts("to").stream().map(Action::valueOf).toList();
            List<Rule.Reference> defines = actions.stream()
                    .filter(action -> wholeType)
                    .<Rule.Reference>map(action -> new Rule.Can(Rule.SELF, type.name(), action))
                    .toList();
            Rule rule = expressions
                    .rule(
                            expressions.site(type),
                            use.at("if"),
                            defines,
                            queried && actions.contains(Action.READ) ? WrittenRule.Use.QUERY : WrittenRule.Use.RULE)
                    .result();
            actions.forEach(action ->
                    granted.computeIfAbsent(action, unused -> new ArrayList<>()).add(rule));
        }
        Map<Action, Rule> rules = new EnumMap<>(Action.class);
        granted.forEach((action, terms) -> rules.put(action, terms.size() == 1 ? terms.get(0) : new Rule.Or(terms)));
        return rules;
    }
}
