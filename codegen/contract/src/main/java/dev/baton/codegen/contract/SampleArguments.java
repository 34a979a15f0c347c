package dev.baton.codegen.contract;

import dev.baton.codegen.contract.SchemaUnderTest.SchemaField;
import dev.baton.internal.model.Field;
import dev.baton.internal.model.ObjectType;
import dev.baton.internal.model.ScalarType;
import dev.baton.internal.model.Source;
import graphql.language.EnumTypeDefinition;
import graphql.language.InputObjectTypeDefinition;
import graphql.language.InputValueDefinition;
import graphql.language.NonNullType;
import graphql.language.TypeDefinition;
import graphql.schema.idl.TypeUtil;
import java.util.List;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Arguments that GraphQL accepts, for a request that should be refused whatever they hold. Its IDs name no row. */
record SampleArguments(SchemaUnderTest subject) {
    /** The arguments that a field cannot do without; null when one is a team's own scalar. */
    @Nullable
    ObjectNode required(SchemaField site) {
        Field field = site.field();
        String about = field.source() instanceof Source.Write write
                ? write.type()
                : field.source() instanceof Source.Custom custom
                        ? custom.idType()
                        : field.shape().type();
        return required(
                subject.arguments(site.owner().name(), field.name()),
                about == null ? null : subject.model.types().get(about));
    }

    static boolean needed(InputValueDefinition input) {
        return input.getType() instanceof NonNullType && input.getDefaultValue() == null;
    }

    @Nullable
    ObjectNode required(List<InputValueDefinition> inputs, @Nullable ObjectType about) {
        ObjectNode values = Json.object();
        for (InputValueDefinition input :
                inputs.stream().filter(SampleArguments::needed).toList()) {
            JsonNode value = value(input, about);
            if (value == null) {
                return null;
            }
            values.set(input.getName(), value);
        }
        return values;
    }

    private @Nullable JsonNode value(InputValueDefinition input, @Nullable ObjectType about) {
        if (TypeUtil.simplePrint(input.getType()).startsWith("[")) {
            return Json.list();
        }
        TypeDefinition<?> type = subject.named(input.getType());
        if (type instanceof EnumTypeDefinition choices) {
            return Json.text(choices.getEnumValueDefinitions().get(0).getName());
        }
        if (type instanceof InputObjectTypeDefinition object) {
            return object.hasDirective("oneOf") ? null : required(object.getInputValueDefinitions(), about);
        }
        ObjectType row =
                about == null || about.storage() == null ? null : IdChecks.identified(subject, about, input.getName());
        return switch (String.valueOf(TypeUtil.unwrapAll(input.getType()).getName())) {
            case "ID", "String" -> Json.text(row == null ? "baton" : Ids.unused(row));
            case "Int", "Float" -> Json.NODES.numberNode(1);
            case "Boolean" -> Json.NODES.booleanNode(false);
            case "Long", "Decimal", "JSON" -> served(input) ? Json.NODES.numberNode(1) : null;
            case "Date" -> served(input) ? Json.text("2026-01-01") : null;
            case "UUID" -> served(input) ? Json.text("ffffffff-ffff-4fff-8fff-ba7011ba7011") : null;
            case "DateTime" -> Json.text("2026-01-01T00:00:00Z");
            default -> null;
        };
    }

    private boolean served(InputValueDefinition input) {
        ScalarType scalar =
                subject.model.scalars().get(TypeUtil.unwrapAll(input.getType()).getName());
        return scalar != null && !scalar.kind().teams();
    }
}
