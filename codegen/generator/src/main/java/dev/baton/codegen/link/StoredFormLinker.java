package dev.baton.codegen.link;

import dev.baton.codegen.parse.AppliedDirective;
import dev.baton.codegen.parse.Directives;
import dev.baton.codegen.report.Code;
import dev.baton.codegen.report.Diagnostics;
import dev.baton.internal.model.IdKind;
import dev.baton.internal.model.Kind;
import dev.baton.internal.model.Shape;
import dev.baton.internal.model.Spelling;
import graphql.language.DirectivesContainer;
import graphql.language.FieldDefinition;
import graphql.language.ObjectTypeDefinition;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads {@code @stored}: under which name a field is in its document, and in what form. */
record StoredFormLinker(Shapes shapes, Diagnostics diagnostics) {
    /** {@code persisted} tells a type that is in documents from one that only Java or a mutation returns. */
    static String path(ObjectTypeDefinition type, FieldDefinition field, Shape shape, boolean persisted) {
        AppliedDirective stored = Directives.find(field, "stored");
        String as = stored == null ? null : stored.text("as");
        String name = shape.kind() != Kind.ROW
                ? field.getName()
                : shape.list() && persisted ? ids(field) : field.getName() + "Id";
        return as != null ? as : type.hasDirective("stored") ? snakeCase(name) : name;
    }

    /**
     * A stored list's name in inputs and filters. Plurals are irregular, so the singular is taken from the stored name
     * where possible.
     */
    static String key(FieldDefinition field, String path) {
        String camel = Pattern.compile("_([a-z])")
                .matcher(path)
                .replaceAll(part -> part.group(1).toUpperCase(Locale.ROOT));
        return camel.matches("[a-z][A-Za-z0-9]*Ids") && !camel.equals(field.getName()) ? camel : ids(field);
    }

    static boolean validName(String path) {
        return !path.isEmpty()
                && !path.startsWith("$")
                && !path.startsWith("_baton")
                && !path.contains(".")
                && !path.contains("\0");
    }

    /** Reports a field's argument that is used on a type, and a type's argument that is used on a field. */
    void checkArguments(DirectivesContainer<?> owner) {
        AppliedDirective use = Directives.find(owner, "stored");
        boolean type = owner instanceof ObjectTypeDefinition;
        if (use != null
                && (use.node().getArguments().isEmpty()
                        || use.node().getArguments().stream()
                                .anyMatch(given ->
                                        (type ? List.of("as", "form") : List.of("names")).contains(given.getName())))) {
            diagnostics.report(
                    use.node(),
                    Code.DIRECTIVE_ARGUMENT,
                    "@stored takes " + (type ? "names on a type." : "as or form on a field."),
                    type ? "Write names: SNAKE_CASE." : "Give it one of them.");
        }
    }

    @Nullable
    String dbRef(FieldDefinition field, Shape shape) {
        AppliedDirective use = Directives.find(field, "stored");
        return use != null && "DBREF".equals(use.text("form")) ? collection(shape.type(), "name") : null;
    }

    @Nullable
    Spelling spelling(FieldDefinition field, Shape shape) {
        AppliedDirective use = Directives.find(field, "stored");
        String form = use == null ? null : use.text("form");
        if (use == null || form == null) {
            return shape.kind() == Kind.UUID ? new Spelling(IdKind.UUID, IdKind.UUID_PYTHON_LEGACY, false) : null;
        }
        boolean reference = shape.kind() == Kind.ROW && !shapes.remote(shape.type());
        if (!reference && shape.kind() != Kind.UUID) {
            diagnostics.report(
                    use.at("form"),
                    Code.DIRECTIVE_ARGUMENT,
                    field.getName() + " has only one stored form.",
                    "Use form on a UUID, or on a reference to a stored type.");
            return null;
        }
        IdKind own = reference
                ? IdKind.valueOf(Objects.requireNonNullElse(collection(shape.type(), "id"), "OBJECT_ID"))
                : IdKind.UUID;
        List<String> possible = Stream.concat(
                        Arrays.stream(IdKind.values())
                                .filter(other -> converts(own, other))
                                .map(IdKind::name),
                        reference ? Stream.of("DBREF") : Stream.empty())
                .toList();
        if (!possible.contains(form)) {
            diagnostics.report(
                    use.at("form"),
                    Code.DIRECTIVE_ARGUMENT,
                    field.getName() + " holds a value of kind " + own + ", which cannot be stored as " + form + ".",
                    "Use one of " + String.join(", ", possible) + ".");
            return null;
        }
        return form.equals("DBREF") || form.equals(own.name()) ? null : new Spelling(own, IdKind.valueOf(form), true);
    }

    /**
     * Whether a field can hold ids in both forms. Legacy UUIDs share one subtype, so two of those could not be told
     * apart.
     */
    private static boolean converts(IdKind own, IdKind other) {
        return own == other
                || other == IdKind.STRING
                || (own == IdKind.STRING && !other.uuid())
                || (own.uuid() && other.uuid() && (own == IdKind.UUID || other == IdKind.UUID));
    }

    private @Nullable String collection(String type, String argument) {
        ObjectTypeDefinition stored = shapes.anyMember(type);
        AppliedDirective use = stored == null ? null : Directives.find(stored, "collection");
        return use == null ? null : use.text(argument);
    }

    private static String ids(FieldDefinition field) {
        return field.getName().replaceFirst("(?<=[^s])s$", "") + "Ids";
    }

    private static String snakeCase(String name) {
        return name.replaceAll("(?<=[a-z0-9])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z])", "_")
                .toLowerCase(Locale.ROOT);
    }
}
