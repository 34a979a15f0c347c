package dev.baton.codegen.link;

import dev.baton.codegen.parse.Directives;
import dev.baton.codegen.parse.Sdl;
import dev.baton.codegen.report.Code;
import dev.baton.codegen.report.Diagnostics;
import dev.baton.codegen.rules.Cel;
import dev.baton.codegen.rules.Compiled;
import dev.baton.codegen.rules.Site;
import dev.baton.internal.model.Expression;
import dev.baton.internal.model.Field;
import dev.baton.internal.model.Model;
import dev.baton.internal.model.ObjectType;
import dev.baton.internal.model.Rule;
import dev.baton.internal.model.Shape;
import dev.baton.internal.model.Trait;
import dev.baton.model.Action;
import graphql.language.Node;
import graphql.language.ObjectTypeDefinition;
import graphql.language.StringValue;
import java.util.List;
import java.util.Set;

/** Compiles the CEL in directives' arguments, and keeps each result for the checks that need all of them. */
final class Expressions {
    private final Sdl sdl;
    private final Model draft;
    private final Diagnostics diagnostics;
    private final List<WrittenRule> written;

    /** What is compiled is added to {@code written}. */
    Expressions(Sdl sdl, Model draft, Diagnostics diagnostics, List<WrittenRule> written) {
        this.sdl = sdl;
        this.draft = draft;
        this.diagnostics = diagnostics;
        this.written = written;
    }

    Site site(ObjectType type) {
        return new Site(draft, draft.type(type.name()), this::guarded);
    }

    /** The condition in a string. Anything else has been reported, and gives a placeholder. */
    Compiled<Rule> rule(Site site, Node<?> at, List<Rule.Reference> defines, WrittenRule.Use use) {
        Compiled<Rule> rule = at instanceof StringValue text
                ? Cel.rule(site, String.valueOf(text.getValue()), at.getSourceLocation(), diagnostics)
                : new Compiled<>(new Rule.Always(false), List.of(), Set.of());
        written.add(new WrittenRule(at, rule.result(), defines, use));
        return rule;
    }

    Compiled<Expression> value(Site site, Shape shape, Node<?> at) {
        Compiled<Expression> value = at instanceof StringValue text
                ? Cel.value(site, shape, String.valueOf(text.getValue()), at.getSourceLocation(), diagnostics)
                : new Compiled<>(Expression.NULL, List.of(), Set.of());
        written.add(new WrittenRule(at, value.result().reads(), List.of(), WrittenRule.Use.MEMORY));
        return value;
    }

    /** A value to store in a field, with a warning if that shows what a rule hides. */
    Compiled<Expression> assigned(Site site, Field field, Node<?> at) {
        Compiled<Expression> value = value(site, field.shape(), at);
        if (!value.guarded().isEmpty() && !field.is(Trait.HIDDEN) && !guarded(site.type(), field)) {
            diagnostics.warn(
                    at,
                    Code.VALUE_WOULD_SHOW,
                    value.guarded().get(0) + " is guarded or @hidden, but "
                            + site.type().name() + "." + field.name() + ", which takes its value from it, is neither.",
                    "Give " + field.name() + " a READ rule, unless everyone who reads the row may know that value.");
        }
        return value;
    }

    /** Whether the field has a {@code @set}, which the draft may not show yet. */
    boolean serverSet(ObjectType type, Field field) {
        return sdl.types().get(type.name()) instanceof ObjectTypeDefinition definition
                && Directives.find(Linker.definition(definition, field), "set") != null;
    }

    /** Whether the field has a READ rule. The draft has no rules yet, so this asks the schema. */
    boolean guarded(ObjectType type, Field field) {
        return draft.members(type).stream()
                .anyMatch(member -> sdl.types().get(member.name()) instanceof ObjectTypeDefinition definition
                        && Directives.all(Linker.definition(definition, field), "allow").stream()
                                .anyMatch(use -> use.texts("to").contains(Action.READ.name())));
    }
}
