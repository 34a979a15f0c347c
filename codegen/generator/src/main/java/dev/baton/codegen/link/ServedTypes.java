package dev.baton.codegen.link;

import dev.baton.codegen.parse.Directives;
import dev.baton.codegen.parse.Sdl;
import graphql.language.FieldDefinition;
import graphql.language.ObjectTypeDefinition;
import graphql.language.TypeDefinition;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** Tells the object types that Baton serves from those that only a team's own DGS fetchers return. */
final class ServedTypes {
    private ServedTypes() {}

    static List<ObjectTypeDefinition> types(Sdl sdl) {
        Deque<String> reached = new ArrayDeque<>(Sdl.ROOTS);
        sdl.objects().stream()
                .filter(type -> StorageLinker.isNode(type)
                        || Linker.marked(type)
                        || type.getFieldDefinitions().stream().anyMatch(Linker::marked)
                        || (keyed(sdl, type)
                                && type.getFieldDefinitions().stream().anyMatch(field -> pages(sdl, field))))
                .forEach(type -> reached.add(type.getName()));
        Set<String> served = new HashSet<>();
        while (!reached.isEmpty()) {
            if (sdl.types().get(reached.remove()) instanceof ObjectTypeDefinition type && served.add(type.getName())) {
                type.getFieldDefinitions().stream()
                        .filter(field -> !Sdl.ROOTS.contains(type.getName()) || Payloads.directive(field) != null)
                        .forEach(field -> reached.add(Shapes.name(field.getType())));
            }
        }
        return sdl.objects().stream()
                .filter(type -> served.contains(type.getName()))
                .toList();
    }

    static boolean loaded(TypeDefinition<?> type) {
        return Directives.find(type, "loaded") != null;
    }

    /** The entities that another service owns: those served types with no collection that have a {@code @key} or are {@code @loaded}. */
    static Set<String> remotes(Sdl sdl) {
        return types(sdl).stream()
                .filter(type -> (keyed(sdl, type) || loaded(type))
                        && !type.hasDirective("collection")
                        && !Sdl.ROOTS.contains(type.getName()))
                .map(ObjectTypeDefinition::getName)
                .collect(Collectors.toSet());
    }

    private static boolean keyed(Sdl sdl, ObjectTypeDefinition type) {
        return !sdl.federation(type, "key").isEmpty();
    }

    private static boolean pages(Sdl sdl, FieldDefinition field) {
        String name = Shapes.name(field.getType());
        TypeDefinition<?> rows =
                name.endsWith("Connection") ? sdl.types().get(name.replaceFirst("Connection$", "")) : null;
        return rows != null && rows.hasDirective("collection");
    }
}
