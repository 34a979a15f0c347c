package dev.baton.codegen.expand;

import dev.baton.codegen.parse.Snippets;
import dev.baton.internal.model.Field;
import dev.baton.internal.model.FilterOperator;
import dev.baton.internal.model.Model;
import dev.baton.internal.model.ObjectType;
import dev.baton.internal.model.Quantifier;
import dev.baton.internal.model.Shape;
import dev.baton.internal.model.Trait;
import graphql.language.TypeDefinition;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;

/** Each stored type's {@code XFilter} and {@code XOrder}, and the conditions that the filters are made of. */
final class FilterTypes {
    private FilterTypes() {}

    static List<TypeDefinition<?>> of(Model model) {
        Set<String> conditions = new TreeSet<>();
        StringBuilder sdl = new StringBuilder();
        for (ObjectType type : model.pagedTypes()) {
            sdl.append(filter(type, conditions)).append(order(type));
        }
        return Snippets.types(sdl + String.join("", conditions));
    }

    private static String filter(ObjectType type, Set<String> conditions) {
        StringBuilder entries = new StringBuilder();
        for (Field field : type.fields()) {
            if (field.is(Trait.FILTER)) {
                String note = field.guarded() ? " It matches only rows where you may read that field." : "";
                entries.append("\"A condition on `%s`.%s\" %s: %s\n"
                        .formatted(field.name(), note, field.key(), condition(field, conditions)));
            }
            if (field.is(Trait.ACROSS)) {
                String target = field.shape().type();
                boolean one = field.reference() && !field.shape().list();
                if (!one) {
                    conditions.add(relatedRows(target));
                }
                entries.append(
                        one
                                ? "\"`%1$s` is a row that you may read, and it matches.\" %1$s: %2$sFilter\n"
                                        .formatted(field.name(), target)
                                : "\"Conditions on the rows of `%1$s`.\" %1$s: %2$sListFilter\n"
                                        .formatted(field.name(), target));
            }
        }
        if (type.searchable()) {
            entries.append(
                    "\"Holds any of these words, in %s. It cannot stand under `or`, `not` or another row's filter.\" search: String\n"
                            .formatted(Objects.requireNonNull(type.stored().textIndex()).fields().stream()
                                    .map(name -> "`" + name + "`")
                                    .collect(Collectors.joining(" or "))));
        }
        return """
                "Conditions on `%1$s` rows. All that are given must hold."
                input %1$sFilter {
                  "All of these hold." and: [%1$sFilter!]
                  "At least one of these holds." or: [%1$sFilter!]
                  "This does not hold." not: %1$sFilter
                  %2$s
                }
                """.formatted(type.name(), entries);
    }

    private static String condition(Field field, Set<String> conditions) {
        Shape shape = field.shape();
        String value = field.reference() ? "ID" : shape.type();
        String name = value + (shape.list() ? "ListFilter" : "Filter");
        String operators = FilterOperator.of(shape).stream()
                .map(operator -> entry(operator, value))
                .collect(Collectors.joining());
        conditions.add("\"Conditions on a %s `%s`. All that are given must hold.\" input %s {%s}\n"
                .formatted(shape.list() ? "list of" : "value of type", value, name, operators));
        return name;
    }

    private static String entry(FilterOperator operator, String value) {
        String key = operator.key();
        String list = "[" + value + "!]";
        return switch (operator) {
            case EQ -> entry("Equal to this.", key, value);
            case NE -> entry("Not equal to this; a null value is not equal.", key, value);
            case IN -> entry("Equal to one of these.", key, list);
            case IS_NULL -> entry("Whether the value is null or missing.", key, "Boolean");
            case LT -> entry("Less than this.", key, value);
            case LTE -> entry("At most this.", key, value);
            case GT -> entry("Greater than this.", key, value);
            case GTE -> entry("At least this.", key, value);
            case STARTS_WITH -> entry("Starts with exactly this text.", key, "String");
            case CONTAINS -> entry("Holds exactly this text.", key, "String");
            case HAS -> entry("Holds this item.", key, value);
            case HAS_ANY -> entry("Holds at least one of these.", key, list);
            case HAS_ALL -> entry("Holds all of these.", key, list);
        };
    }

    private static String entry(String description, String key, String type) {
        return "\"%s\" %s: %s\n".formatted(description, key, type);
    }

    private static String relatedRows(String type) {
        String entries = Arrays.stream(Quantifier.values())
                .map(quantifier -> entry(description(quantifier), quantifier.key(), type + "Filter"))
                .collect(Collectors.joining());
        return """
                "Conditions on related `%1$s` rows, of which only those count that you may read. All that are given must hold."
                input %1$sListFilter {%2$s}
                """.formatted(type, entries);
    }

    private static String description(Quantifier quantifier) {
        return switch (quantifier) {
            case SOME -> "At least one matches.";
            case NONE -> "None matches.";
            case EVERY -> "All match, or there are none.";
        };
    }

    private static String order(ObjectType type) {
        String values = type.orders().stream()
                .map(order -> "\"By `%s`, %s.\" %s\n"
                        .formatted(order.field(), order.descending() ? "descending" : "ascending", order.name()))
                .collect(Collectors.joining());
        return "\"The orders of `%1$s` rows. Null is the lowest value, and ties go by ID.\" enum %1$sOrder {%2$s}\n"
                .formatted(type.name(), values);
    }
}
