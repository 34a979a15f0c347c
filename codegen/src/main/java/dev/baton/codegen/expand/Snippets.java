package dev.baton.codegen.expand;

import dev.baton.codegen.parse.SchemaFolder;
import graphql.language.Description;
import graphql.language.FieldDefinition;
import graphql.language.ObjectTypeDefinition;
import graphql.language.TypeDefinition;
import java.util.List;

/** Parses the SDL that the generator itself writes. */
final class Snippets {
    private Snippets() {}

    static List<TypeDefinition<?>> types(String sdl) {
        return sdl.isBlank()
                ? List.of()
                : SchemaFolder.parse("generated", sdl).getDefinitions().stream()
                        .<TypeDefinition<?>>map(type -> (TypeDefinition<?>) type)
                        .toList();
    }

    static List<FieldDefinition> fields(String sdl) {
        return ((ObjectTypeDefinition) types("type T {" + sdl + "}").get(0)).getFieldDefinitions();
    }

    static Description description(String text) {
        return new Description(text, null, false);
    }
}
