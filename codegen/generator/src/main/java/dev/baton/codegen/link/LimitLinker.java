package dev.baton.codegen.link;

import dev.baton.codegen.parse.AppliedDirective;
import dev.baton.codegen.parse.Directives;
import dev.baton.codegen.parse.Sdl;
import dev.baton.codegen.report.Code;
import dev.baton.codegen.report.Diagnostics;
import dev.baton.internal.model.Field;
import dev.baton.internal.model.Kind;
import dev.baton.internal.model.Limit;
import dev.baton.internal.model.Model;
import dev.baton.internal.model.ObjectType;
import dev.baton.internal.model.Source;
import graphql.language.FieldDefinition;
import graphql.language.InputValueDefinition;
import graphql.language.IntValue;
import graphql.language.InterfaceTypeDefinition;
import graphql.language.ObjectTypeDefinition;
import graphql.schema.idl.TypeUtil;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Reads {@code @limit}, and takes it out of the SDL. Unlike the other directives it may stand on a type that only a
 * team's own fetchers return, without making that type Baton's.
 */
record LimitLinker(Sdl sdl, Model model, Diagnostics diagnostics) {
    private static final String NAME = "limit";

    /** The model with the limits, unless the schema defines a directive of that name itself. */
    Model link() {
        if (sdl.directives().containsKey(NAME)) {
            return model;
        }
        sdl.all(InterfaceTypeDefinition.class).stream()
                .flatMap(shared -> shared.getFieldDefinitions().stream())
                .flatMap(field -> field.getDirectives(NAME).stream())
                .forEach(use -> diagnostics.report(
                        use,
                        Code.DIRECTIVE_MISPLACED,
                        "@limit does nothing on an interface.",
                        "Put it on each type that implements it."));
        Map<String, Limit> limits = new TreeMap<>();
        for (ObjectTypeDefinition type : sdl.objects()) {
            int before = limits.size();
            for (FieldDefinition field : type.getFieldDefinitions()) {
                AppliedDirective use = Directives.find(field, NAME);
                if (use != null) {
                    limits.put(type.getName() + "." + field.getName(), limit(type, field, use));
                }
            }
            if (limits.size() > before) {
                sdl.types()
                        .put(
                                type.getName(),
                                type.transform(builder -> builder.fieldDefinitions(type.getFieldDefinitions().stream()
                                        .map(LimitLinker::stripped)
                                        .toList())));
            }
        }
        return model.limited(limits);
    }

    private Limit limit(ObjectTypeDefinition type, FieldDefinition field, AppliedDirective use) {
        if (use.node().getArguments().isEmpty()) {
            diagnostics.report(
                    use.node(), Code.DIRECTIVE_ARGUMENT, "@limit has no argument.", "Give it cost, pageSize or both.");
        }
        Integer pageSize = atLeast(1, use, "pageSize");
        if (pageSize != null && !pages(type, field)) {
            diagnostics.report(
                    use.at("pageSize"),
                    Code.DIRECTIVE_MISPLACED,
                    "@limit(pageSize:) does not apply to " + type.getName() + "." + field.getName() + ".",
                    "Use it on a connection, or on a field of your own Java that returns a list or takes an Int first, last or limit.");
        }
        for (InputValueDefinition count : counts(field)) {
            if (pageSize != null
                    && count.getDefaultValue() instanceof IntValue usual
                    && usual.getValue().longValue() > pageSize) {
                diagnostics.report(
                        usual,
                        Code.DIRECTIVE_ARGUMENT,
                        "The default of " + count.getName() + " is over the pageSize of " + pageSize + ".",
                        "Lower it.");
            }
        }
        return new Limit(atLeast(0, use, "cost"), pageSize);
    }

    private @Nullable Integer atLeast(int least, AppliedDirective use, String argument) {
        Double number = use.number(argument);
        if (number != null && number < least) {
            diagnostics.report(
                    use.at(argument),
                    Code.DIRECTIVE_ARGUMENT,
                    "@limit(" + argument + ":) cannot be " + number.intValue() + ".",
                    "Give it " + least + " or more.");
            return null;
        }
        return number == null ? null : number.intValue();
    }

    private boolean pages(ObjectTypeDefinition type, FieldDefinition definition) {
        ObjectType served = model.types().get(type.getName());
        Field field = served == null ? null : served.find(definition.getName());
        if (field != null && field.shape().kind() == Kind.CONNECTION) {
            return true;
        }
        boolean teams =
                field == null || field.source() instanceof Source.Custom || field.source() instanceof Source.Foreign;
        return teams
                && (new Shapes(sdl).of(definition.getType()).list()
                        || !counts(definition).isEmpty());
    }

    private static List<InputValueDefinition> counts(FieldDefinition field) {
        return field.getInputValueDefinitions().stream()
                .filter(argument -> Limit.COUNTS.contains(argument.getName())
                        && TypeUtil.simplePrint(argument.getType()).matches("Int!?"))
                .toList();
    }

    private static FieldDefinition stripped(FieldDefinition field) {
        return field.transform(builder -> builder.directives(field.getDirectives().stream()
                .filter(use -> !use.getName().equals(NAME))
                .toList()));
    }
}
