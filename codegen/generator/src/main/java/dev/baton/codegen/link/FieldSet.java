package dev.baton.codegen.link;

import dev.baton.codegen.parse.FederationSpec;
import dev.baton.codegen.parse.SchemaFolder;
import graphql.language.Directive;
import graphql.language.Document;
import graphql.language.OperationDefinition;
import graphql.language.SelectionSet;
import graphql.parser.InvalidSyntaxException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The {@code fields} of a {@code @key} or {@code @requires}: each name, with those that are selected inside it. */
public record FieldSet(Map<String, FieldSet> fields) {
    /** Null when the text is not a plain selection. */
    public static @Nullable FieldSet of(Directive use) {
        try {
            Document parsed = SchemaFolder.parse("fields", "{" + FederationSpec.text(use, "fields") + "\n}");
            return parsed.getDefinitions().size() == 1
                    ? of(((OperationDefinition) parsed.getDefinitions().get(0)).getSelectionSet())
                    : null;
        } catch (InvalidSyntaxException broken) {
            return null;
        }
    }

    private static @Nullable FieldSet of(@Nullable SelectionSet selections) {
        Map<String, FieldSet> fields = new LinkedHashMap<>();
        for (Object selection : selections == null ? List.of() : selections.getSelections()) {
            if (!(selection instanceof graphql.language.Field field)
                    || field.getAlias() != null
                    || !field.getArguments().isEmpty()) {
                return null;
            }
            FieldSet inner = of(field.getSelectionSet());
            if (inner == null) {
                return null;
            }
            fields.put(field.getName(), inner);
        }
        return new FieldSet(fields);
    }

    public List<String> names() {
        return List.copyOf(fields.keySet());
    }
}
