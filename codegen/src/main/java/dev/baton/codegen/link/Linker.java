package dev.baton.codegen.link;

import dev.baton.codegen.parse.Directives;
import dev.baton.codegen.parse.Sdl;
import dev.baton.codegen.report.Diagnostics;
import dev.baton.model.Model;
import dev.baton.model.ObjectType;
import graphql.language.DirectivesContainer;
import graphql.language.EnumTypeDefinition;
import graphql.language.EnumValueDefinition;
import graphql.language.ObjectTypeDefinition;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Builds the model: fields first, and then the rules, which may read the fields of any type. */
public final class Linker {
    private Linker() {}

    /** The model. Where a mistake was reported, it holds a harmless stand-in. */
    public static Model link(Sdl sdl, Diagnostics diagnostics) {
        Shapes shapes = new Shapes(sdl);
        Stream.concat(sdl.types().values().stream(), sdl.directives().values().stream())
                .forEach(definition -> {
                    Directives.check(definition, sdl, diagnostics);
                    shapes.check(definition, diagnostics);
                });
        FieldLinker fields = new FieldLinker(sdl, shapes, diagnostics);
        StorageLinker storage = new StorageLinker(diagnostics);
        Map<String, ObjectType> types = new LinkedHashMap<>();
        for (ObjectTypeDefinition type : served(sdl, shapes)) {
            ObjectType plain = new ObjectType(type.getName(), null, fields.link(type));
            types.put(type.getName(), new ObjectType(type.getName(), storage.link(type, plain), plain.fields()));
        }
        Map<String, List<String>> enums = new LinkedHashMap<>();
        for (EnumTypeDefinition type : sdl.all(EnumTypeDefinition.class)) {
            enums.put(
                    type.getName(),
                    type.getEnumValueDefinitions().stream()
                            .map(EnumValueDefinition::getName)
                            .toList());
        }
        List<String> nodes = sdl.objects().stream()
                .filter(StorageLinker::isNode)
                .map(ObjectTypeDefinition::getName)
                .toList();
        Model model = RuleLinker.link(sdl, new Model(types, enums, nodes), diagnostics);
        new Exposure(sdl, model, diagnostics).check();
        new MutationCheck(sdl, shapes, model, diagnostics).check();
        new NameCheck(sdl, model, diagnostics).check();
        return model;
    }

    /** The object types that Baton serves. Those that only a team's own DGS fetchers return are left to DGS. */
    private static List<ObjectTypeDefinition> served(Sdl sdl, Shapes shapes) {
        Deque<String> reached = new ArrayDeque<>(Sdl.ROOTS);
        sdl.objects().stream()
                .filter(type -> StorageLinker.isNode(type)
                        || marked(type)
                        || type.getFieldDefinitions().stream().anyMatch(Linker::marked))
                .forEach(type -> reached.add(type.getName()));
        Set<String> served = new HashSet<>();
        while (!reached.isEmpty()) {
            if (sdl.types().get(reached.remove()) instanceof ObjectTypeDefinition type && served.add(type.getName())) {
                type.getFieldDefinitions().stream()
                        .filter(field -> !Sdl.ROOTS.contains(type.getName()) || Payloads.directive(field) != null)
                        .forEach(field -> reached.add(shapes.of(field.getType()).type()));
            }
        }
        return sdl.objects().stream()
                .filter(type -> served.contains(type.getName()))
                .toList();
    }

    /** Whether it carries any of Baton's directives. */
    public static boolean marked(DirectivesContainer<?> owner) {
        return owner.getDirectives().stream().anyMatch(directive -> Directives.isBatons(directive.getName()));
    }
}
