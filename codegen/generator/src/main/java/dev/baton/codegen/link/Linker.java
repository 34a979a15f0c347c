package dev.baton.codegen.link;

import dev.baton.codegen.parse.Directives;
import dev.baton.codegen.parse.Sdl;
import dev.baton.codegen.report.Diagnostics;
import dev.baton.internal.model.Field;
import dev.baton.internal.model.Model;
import dev.baton.internal.model.ObjectType;
import dev.baton.internal.model.Remote;
import graphql.language.DirectivesContainer;
import graphql.language.EnumTypeDefinition;
import graphql.language.EnumValueDefinition;
import graphql.language.FieldDefinition;
import graphql.language.ObjectTypeDefinition;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Builds the model: fields first, and then the rules, which may read the fields of any type. */
public final class Linker {
    private Linker() {}

    /** Links the schema. Where a mistake was reported, the model holds a placeholder, so that linking can go on. */
    public static LinkedSchema link(Sdl sdl, Diagnostics diagnostics) {
        Shapes shapes = new Shapes(sdl);
        Stream.concat(sdl.types().values().stream(), sdl.directives().values().stream())
                .forEach(definition -> {
                    Directives.check(definition, sdl, diagnostics);
                    shapes.check(definition, diagnostics);
                });
        ScalarTypes.check(sdl, diagnostics);
        FieldLinker fields = new FieldLinker(sdl, shapes, diagnostics);
        StorageLinker storage = new StorageLinker(diagnostics);
        EntityLinker entities = new EntityLinker(sdl, shapes, diagnostics);
        Map<String, ObjectType> types = new LinkedHashMap<>();
        for (ObjectTypeDefinition type : ServedTypes.types(sdl)) {
            ObjectType plain = new ObjectType(type.getName(), null, fields.link(type));
            Remote remote = entities.remote(type, plain);
            types.put(
                    type.getName(),
                    new ObjectType(
                            type.getName(),
                            storage.link(type, plain, remote != null),
                            plain.fields(),
                            entities.keys(type),
                            remote));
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
        return RuleLinker.link(
                sdl,
                shapes,
                new Model(types, enums, nodes, new AbstractTypeLinker(shapes, types).link(), ScalarTypes.of(sdl)),
                diagnostics);
    }

    /** The final model, with what {@code @limit} declares. It takes that directive out of the SDL, so it comes last. */
    public static Model withLimits(LinkedSchema schema, Diagnostics diagnostics) {
        return new LimitLinker(schema.sdl(), schema.model(), diagnostics).link();
    }

    /** Whether the type is an entity keyed by its global ID, and does not say so itself. */
    public static boolean impliesKey(Sdl sdl, ObjectTypeDefinition type) {
        return EntityLinker.impliesId(sdl, type);
    }

    /** Whether it carries any of Baton's directives. */
    public static boolean marked(DirectivesContainer<?> owner) {
        return owner.getDirectives().stream().anyMatch(Directives::isBatons);
    }

    /** The definition of a field of the model. */
    public static FieldDefinition definition(ObjectTypeDefinition type, Field field) {
        return type.getFieldDefinitions().stream()
                .filter(each -> each.getName().equals(field.name()))
                .findFirst()
                .orElseThrow();
    }

    /** The field that identifies an entity which another service owns. */
    public static String remoteKey(Sdl sdl, ObjectTypeDefinition type) {
        return EntityLinker.remoteKey(sdl, type);
    }
}
