package dev.baton.codegen.expand;

import dev.baton.codegen.link.Shapes;
import dev.baton.codegen.parse.Sdl;
import dev.baton.internal.model.Model;
import dev.baton.internal.model.ObjectType;
import graphql.language.Description;
import graphql.language.EnumTypeDefinition;
import graphql.language.EnumValueDefinition;
import graphql.language.FieldDefinition;
import graphql.language.InputObjectTypeDefinition;
import graphql.language.InputValueDefinition;
import graphql.language.ObjectTypeDefinition;
import graphql.language.SourceLocation;
import graphql.schema.idl.TypeUtil;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Copies out of the syntax trees what the emitters need beside the model. */
final class ApiCollector {
    private ApiCollector() {}

    static Api of(
            Sdl expanded,
            Sdl written,
            Model model,
            String clientSchema,
            @Nullable String subgraphSchema,
            Map<String, String> seeds) {
        Shapes shapes = new Shapes(expanded, model.scalars());
        Map<String, List<Api.Parameter>> inputs = new TreeMap<>();
        Map<String, List<String>> enums = new TreeMap<>();
        StringBuilder inputSchema = new StringBuilder();
        // Bare names and types: DGS would copy descriptions into Javadoc unescaped, and graphql-java applies defaults.
        for (InputObjectTypeDefinition type : expanded.all(InputObjectTypeDefinition.class)) {
            inputs.put(type.getName(), parameters(type.getInputValueDefinitions(), shapes));
            inputSchema.append(type.getInputValueDefinitions().stream()
                    .map(field -> field.getName() + ": " + TypeUtil.simplePrint(field.getType()))
                    .collect(Collectors.joining(" ", "input " + type.getName() + " { ", " }\n")));
        }
        for (EnumTypeDefinition type : expanded.all(EnumTypeDefinition.class)) {
            List<String> values = type.getEnumValueDefinitions().stream()
                    .map(EnumValueDefinition::getName)
                    .toList();
            enums.put(type.getName(), values);
            inputSchema
                    .append("enum ")
                    .append(type.getName())
                    .append(" { ")
                    .append(String.join(" ", values))
                    .append(" }\n");
        }
        Map<String, List<Api.Parameter>> arguments = new HashMap<>();
        Map<String, String> descriptions = new HashMap<>();
        Map<String, String> files = new HashMap<>();
        for (ObjectTypeDefinition type : written.objects()) {
            Optional.ofNullable(type.getSourceLocation())
                    .map(SourceLocation::getSourceName)
                    .ifPresent(file -> files.put(
                            type.getName(),
                            written.root().relativize(Path.of(file)).toString().replace('\\', '/')));
            describe(type.getName(), type.getDescription(), descriptions);
            for (FieldDefinition field : type.getFieldDefinitions()) {
                ObjectType served = model.types().get(type.getName());
                boolean paged = served != null && served.field(field.getName()).customConnection();
                arguments.put(
                        type.getName() + "." + field.getName(),
                        parameters((paged ? Connections.withPaging(field) : field).getInputValueDefinitions(), shapes));
                describe(type.getName() + "." + field.getName(), field.getDescription(), descriptions);
            }
        }
        return new Api(
                model,
                clientSchema,
                subgraphSchema,
                inputSchema.toString(),
                inputs,
                enums,
                arguments,
                descriptions,
                files,
                seeds);
    }

    private static List<Api.Parameter> parameters(List<InputValueDefinition> definitions, Shapes shapes) {
        return definitions.stream()
                .map(each -> new Api.Parameter(each.getName(), shapes.of(each.getType())))
                .toList();
    }

    private static void describe(String name, @Nullable Description description, Map<String, String> descriptions) {
        if (description != null) {
            descriptions.put(name, description.getContent());
        }
    }
}
