package dev.baton.codegen.link;

import dev.baton.codegen.parse.AppliedDirective;
import dev.baton.codegen.parse.Directives;
import dev.baton.codegen.parse.Sdl;
import graphql.language.FieldDefinition;
import graphql.language.InterfaceTypeDefinition;
import graphql.language.ObjectTypeDefinition;
import graphql.language.UnionTypeDefinition;
import graphql.schema.idl.TypeUtil;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** The interfaces and unions whose members all share one collection, as the SDL has them. */
public final class PolymorphicTypes {
    private final Map<String, List<ObjectTypeDefinition>> members = new LinkedHashMap<>();

    PolymorphicTypes(Sdl sdl) {
        sdl.types().forEach((name, type) -> {
            List<ObjectTypeDefinition> found = sdl.objects().stream()
                    .filter(object -> type instanceof UnionTypeDefinition union
                            ? union.getMemberTypes().stream()
                                    .anyMatch(member -> Shapes.name(member).equals(object.getName()))
                            : type instanceof InterfaceTypeDefinition
                                    && object.getImplements().stream()
                                            .anyMatch(shared ->
                                                    Shapes.name(shared).equals(name)))
                    .toList();
            boolean whole = !(type instanceof UnionTypeDefinition union)
                    || union.getMemberTypes().size() == found.size();
            Set<List<String>> homes = found.stream().map(PolymorphicTypes::home).collect(Collectors.toSet());
            if (whole && homes.size() == 1 && !homes.contains(List.of())) {
                members.put(name, found);
            }
        });
    }

    Set<String> names() {
        return members.keySet();
    }

    /** Empty for any other name. */
    List<ObjectTypeDefinition> members(String name) {
        return members.getOrDefault(name, List.of());
    }

    /** Whether a field of type {@code declared} can hold a row of {@code type}. */
    public boolean holds(String declared, String type) {
        return declared.equals(type)
                || members(declared).stream()
                        .anyMatch(member -> member.getName().equals(type));
    }

    /** The interface or union as one object type, with the fields that all its members define and store alike. */
    ObjectTypeDefinition common(String name, Shapes shapes) {
        ObjectTypeDefinition first = members(name).get(0);
        List<FieldDefinition> fields = first.getFieldDefinitions().stream()
                .filter(field -> members(name).stream()
                        .allMatch(member -> member.getFieldDefinitions().stream()
                                .anyMatch(other -> other.getName().equals(field.getName())
                                        && outline(member, other, shapes).equals(outline(first, field, shapes)))))
                .toList();
        return ObjectTypeDefinition.newObjectTypeDefinition()
                .name(name)
                .fieldDefinitions(fields)
                .build();
    }

    private static List<Object> outline(ObjectTypeDefinition type, FieldDefinition field, Shapes shapes) {
        AppliedDirective stored = Directives.find(field, "stored");
        return List.of(
                TypeUtil.simplePrint(field.getType()).replace("!", ""),
                StoredFormLinker.path(type, field, shapes.of(field.getType()), true),
                stored == null ? List.of() : stored.texts("form"),
                RelationLinker.isLookup(field),
                field.hasDirective("custom"),
                field.hasDirective("rule"));
    }

    /** The collection and the discriminator's field; empty for a type that lacks either. */
    private static List<String> home(ObjectTypeDefinition type) {
        AppliedDirective collection = Directives.find(type, "collection");
        AppliedDirective tag = Directives.find(type, "discriminator");
        return collection == null || tag == null
                ? List.of()
                : List.of(String.valueOf(collection.text("name")), String.valueOf(tag.text("field")));
    }
}
