package dev.baton.codegen.expand;

import dev.baton.internal.model.Model;
import dev.baton.internal.model.Shape;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A checked and expanded schema: all that the emitters know.
 *
 * @param clientSchema the SDL that clients see and the server runs
 * @param subgraphSchema the same with federation's directives; null when the team's own directives take their names
 * @param inputSchema the input and enum types alone, as graphql-dgs-codegen is given them
 * @param inputs the fields of each input type
 * @param enums the values of each enum, the generated ones included
 * @param arguments the arguments of each field, by {@code Type.field}
 * @param descriptions by {@code Type} or {@code Type.field}
 * @param files the file that defines each type, relative to the schema folder
 * @param seeds the text of each collection's seed file
 */
public record Api(
        Model model,
        String clientSchema,
        @Nullable String subgraphSchema,
        String inputSchema,
        Map<String, List<Parameter>> inputs,
        Map<String, List<String>> enums,
        Map<String, List<Parameter>> arguments,
        Map<String, String> descriptions,
        Map<String, String> files,
        Map<String, String> seeds) {

    /** An argument, or a field of an input type. */
    public record Parameter(String name, Shape shape) {}
}
