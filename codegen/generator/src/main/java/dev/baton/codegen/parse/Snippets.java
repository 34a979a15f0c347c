package dev.baton.codegen.parse;

import graphql.language.Description;
import graphql.language.FieldDefinition;
import graphql.language.InputValueDefinition;
import graphql.language.ObjectTypeDefinition;
import graphql.language.TypeDefinition;
import java.util.List;

/** Parses the SDL that the generator itself writes. */
public final class Snippets {
    private Snippets() {}

    public static List<TypeDefinition<?>> types(String sdl) {
        return sdl.isBlank()
                ? List.of()
                : SchemaFolder.parse("generated", sdl).getDefinitions().stream()
                        .<TypeDefinition<?>>map(type -> (TypeDefinition<?>) type)
                        .toList();
    }

    public static List<FieldDefinition> fields(String sdl) {
        return ((ObjectTypeDefinition) types("type T {" + sdl + "}").get(0)).getFieldDefinitions();
    }

    public static Description description(String text) {
        return new Description(text, null, false);
    }

    public static List<InputValueDefinition> arguments(String sdl) {
        return fields("field(" + sdl + "): Int").get(0).getInputValueDefinitions();
    }
}
