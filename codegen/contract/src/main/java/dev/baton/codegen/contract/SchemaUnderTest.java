package dev.baton.codegen.contract;

import dev.baton.codegen.expand.Api;
import dev.baton.internal.model.Field;
import dev.baton.internal.model.Kind;
import dev.baton.internal.model.Model;
import dev.baton.internal.model.ObjectType;
import dev.baton.internal.model.Source;
import dev.baton.internal.model.Through;
import graphql.language.EnumTypeDefinition;
import graphql.language.FieldDefinition;
import graphql.language.InputObjectTypeDefinition;
import graphql.language.InputValueDefinition;
import graphql.language.ObjectTypeDefinition;
import graphql.language.ScalarTypeDefinition;
import graphql.language.Type;
import graphql.language.TypeDefinition;
import graphql.schema.idl.SchemaParser;
import graphql.schema.idl.TypeDefinitionRegistry;
import graphql.schema.idl.TypeUtil;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The schema under test: what clients see of it, and what its directives promise. */
final class SchemaUnderTest {
    final Model model;
    private final TypeDefinitionRegistry visible;
    private final Set<String> guardedNames;

    SchemaUnderTest(Api api) {
        model = api.model();
        visible = new SchemaParser().parse(api.clientSchema());
        guardedNames = model.types().values().stream()
                .flatMap(type -> type.fields().stream())
                .filter(Field::guarded)
                .map(Field::name)
                .collect(Collectors.toSet());
    }

    /** A field with the type that has it. */
    record SchemaField(ObjectType owner, Field field) {
        String name() {
            return owner.name() + "." + field.name();
        }

        boolean root() {
            return owner.storage() == null;
        }
    }

    /** The fields of a type that clients see. */
    List<SchemaField> sites(String type) {
        ObjectType owner = model.types().get(type);
        return owner == null
                ? List.of()
                : owner.fields().stream()
                        .filter(field -> definition(type, field.name()).isPresent())
                        .map(field -> new SchemaField(owner, field))
                        .toList();
    }

    /** The fields of {@code Query} and of stored types that Baton answers with stored rows. */
    List<SchemaField> rowFields() {
        return Stream.concat(Stream.of("Query"), model.storedTypes().stream().map(ObjectType::name))
                .flatMap(type -> sites(type).stream())
                .filter(site -> leadsToRows(site.field()) && !mayNullParent(site.field()))
                .toList();
    }

    List<SchemaField> rowFields(Class<? extends Source> kind) {
        return rowFields().stream()
                .filter(site -> kind.isInstance(site.field().source()))
                .toList();
    }

    boolean leadsToRows(Field field) {
        Source source = field.source();
        ObjectType target = model.types()
                .getOrDefault(
                        field.shape().type(),
                        model.abstracts().get(field.shape().type()));
        return target != null
                && target.storage() != null
                && (field.reference()
                        || source instanceof Source.Connection
                        || source instanceof Source.Children
                        || source instanceof Source.Lookup
                        || source instanceof Source.Viewer);
    }

    /** A non-null reference that a rule hides takes its own row out of the answer, so the checks do not select it. */
    private boolean mayNullParent(Field field) {
        return field.reference()
                && field.shape().required()
                && (field.guarded() || (!field.shape().list() && model.mayHide(model.target(field))));
    }

    ObjectType target(SchemaField site) {
        return model.target(site.field());
    }

    /** Whether the persona has the token and scopes for a field's rows, and for the join rows on the way. */
    boolean hasScopesFor(Persona persona, SchemaField site) {
        if (site.field().source() instanceof Source.Viewer && persona.token() == null) {
            // Anyone may read a public user type, but only a token names a viewer.
            return false;
        }
        Through through = site.field().through();
        return Stream.concat(
                        Stream.of(target(site)),
                        Stream.ofNullable(through == null ? null : through.join())
                                .map(join -> model.type(join.type())))
                .allMatch(type -> model.members(type).stream().anyMatch(persona::mayRead));
    }

    /** A selection of a row, in a form that a union takes too. */
    String on(ObjectType type, String selection) {
        return !type.polymorphic()
                ? selection
                : model.members(type).stream()
                        .map(member -> "... on " + member.name() + " { " + selection + " }")
                        .collect(Collectors.joining(" "));
    }

    /** Whether one selection can have the field of every member, which GraphQL refuses if only some are non-null. */
    boolean selectable(ObjectType type, String field) {
        return model.members(type).stream()
                        .map(member -> member.field(field).shape())
                        .distinct()
                        .count()
                == 1;
    }

    /** The reference that a connection or lookup follows back to its parent. */
    @Nullable
    Field inverse(SchemaField site) {
        Source source = site.field().source();
        String name = source instanceof Source.Connection connection
                ? connection.inverse()
                : source instanceof Source.Lookup lookup ? lookup.inverse() : null;
        return name == null ? null : target(site).field(name);
    }

    /** The stored types that {@code node} fetches. */
    List<ObjectType> nodes() {
        return model.storedTypes().stream()
                .filter(type -> model.nodes().contains(type.name()) && has("Query", "node"))
                .toList();
    }

    boolean has(String type, String field) {
        return definition(type, field).isPresent();
    }

    /** Whether some field of this name has a READ rule, and so may be denied in a good answer. */
    boolean mayBeDenied(String field) {
        return guardedNames.contains(field);
    }

    List<InputValueDefinition> arguments(String type, String field) {
        return definition(type, field).orElseThrow().getInputValueDefinitions();
    }

    /** The definition of the named type inside any lists. */
    @Nullable
    TypeDefinition<?> named(Type<?> type) {
        return visible.types().get(TypeUtil.unwrapAll(type).getName());
    }

    List<InputValueDefinition> inputFields(Type<?> type) {
        return named(type) instanceof InputObjectTypeDefinition input ? input.getInputValueDefinitions() : List.of();
    }

    /** The smallest valid selection for a field. */
    String minimalSelection(SchemaField site) {
        TypeDefinition<?> result =
                named(definition(site.owner().name(), site.field().name())
                        .orElseThrow()
                        .getType());
        return result == null || result instanceof EnumTypeDefinition || result instanceof ScalarTypeDefinition
                ? ""
                : "__typename";
    }

    /** Every stored value and rule of a type, and the ID of each reference whose type admits the persona. */
    String selection(ObjectType type, Persona persona) {
        return selection(type, persona, List.of());
    }

    private String selection(ObjectType type, Persona persona, List<ObjectType> entered) {
        List<ObjectType> inside =
                Stream.concat(entered.stream(), Stream.of(type)).toList();
        List<String> parts = new ArrayList<>();
        for (SchemaField site : sites(type.name())) {
            Field field = site.field();
            if (field.embedded() && Collections.frequency(inside, target(site)) < 2) {
                parts.add(field.name() + " { " + selection(target(site), persona, inside) + " }");
            } else if (field.reference()
                    && leadsToRows(field)
                    && !mayNullParent(field)
                    && hasScopesFor(persona, site)) {
                parts.add(field.name() + " { " + on(target(site), "id") + " }");
            } else if ((field.shape().kind().leaf() || field.shape().kind() == Kind.JSON)
                    && (field.stored()
                            || field.source() instanceof Source.Computed
                            || field.source() instanceof Source.Derived)) {
                parts.add(field.name());
            }
        }
        return parts.isEmpty() ? "__typename" : String.join(" ", parts);
    }

    private Optional<FieldDefinition> definition(String type, String field) {
        return visible.types().get(type) instanceof ObjectTypeDefinition object
                ? object.getFieldDefinitions().stream()
                        .filter(each -> each.getName().equals(field))
                        .findFirst()
                : Optional.empty();
    }
}
