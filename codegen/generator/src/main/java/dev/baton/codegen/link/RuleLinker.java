package dev.baton.codegen.link;

import dev.baton.codegen.parse.AppliedDirective;
import dev.baton.codegen.parse.Directives;
import dev.baton.codegen.parse.Sdl;
import dev.baton.codegen.report.Code;
import dev.baton.codegen.report.Diagnostics;
import dev.baton.codegen.rules.RuleCompiler;
import dev.baton.internal.model.Field;
import dev.baton.internal.model.Loading;
import dev.baton.internal.model.Model;
import dev.baton.internal.model.ObjectType;
import dev.baton.internal.model.Remote;
import dev.baton.internal.model.Rule;
import dev.baton.internal.model.Source;
import dev.baton.internal.model.Storage;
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

/** Compiles every {@code @allow} and {@code @rule} into the model. */
final class RuleLinker {
    private final Model draft;
    private final Diagnostics diagnostics;
    private final List<WrittenRule> written = new ArrayList<>();

    private RuleLinker(Model draft, Diagnostics diagnostics) {
        this.draft = draft;
        this.diagnostics = diagnostics;
    }

    static LinkedSchema link(Sdl sdl, Shapes shapes, Model draft, Diagnostics diagnostics) {
        RuleLinker linker = new RuleLinker(draft, diagnostics);
        Map<String, ObjectType> types = new LinkedHashMap<>();
        draft.types()
                .forEach((name, type) -> types.put(
                        name,
                        linker.link(
                                (ObjectTypeDefinition)
                                        Objects.requireNonNull(sdl.types().get(name)),
                                type)));
        Model model = new Model(
                types, draft.enums(), draft.nodes(), new AbstractTypeLinker(shapes, types).link(), draft.scalars());
        return new LinkedSchema(sdl, shapes, model, List.copyOf(linker.written));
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
        Map<Action, Rule> rules = allowed(definition, type, storage != null);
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
        return new ObjectType(type.name(), type.stored().withRules(rules), fields, type.keys(), null);
    }

    private Field link(FieldDefinition definition, ObjectType type, Field field) {
        AppliedDirective rule = Directives.find(definition, "rule");
        Source source = field.source();
        if (rule != null && source instanceof Source.Computed) {
            source = new Source.Computed(
                    compile(rule, "is", type, List.of(new Rule.Named(Rule.SELF, type.name(), field.name()))));
        }
        AppliedDirective custom = Directives.find(definition, "custom");
        if (custom != null) {
            StorageLinker.requireStored(custom, "needs", type, diagnostics);
        }
        Map<Action, Rule> rules = allowed(definition, type, false);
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

    private Map<Action, Rule> allowed(DirectivesContainer<?> owner, ObjectType type, boolean wholeType) {
        Map<Action, List<Rule>> granted = new EnumMap<>(Action.class);
        for (AppliedDirective use : Directives.all(owner, "allow")) {
            List<Action> actions = use.texts("to").stream().map(Action::valueOf).toList();
            List<Rule.Reference> defines = actions.stream()
                    .filter(action -> wholeType)
                    .<Rule.Reference>map(action -> new Rule.Can(Rule.SELF, type.name(), action))
                    .toList();
            Rule rule = compile(use, "if", type, defines);
            actions.forEach(action ->
                    granted.computeIfAbsent(action, unused -> new ArrayList<>()).add(rule));
        }
        Map<Action, Rule> rules = new EnumMap<>(Action.class);
        granted.forEach((action, terms) -> rules.put(action, terms.size() == 1 ? terms.get(0) : new Rule.Or(terms)));
        return rules;
    }

    private Rule compile(AppliedDirective use, String argument, ObjectType type, List<Rule.Reference> defines) {
        String text = use.text(argument);
        Rule rule = text == null
                ? new Rule.Always(false)
                : RuleCompiler.compile(draft, type, text, use.at(argument).getSourceLocation(), diagnostics);
        written.add(new WrittenRule(use.at(argument), rule, defines));
        return rule;
    }
}
