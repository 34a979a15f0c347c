package dev.baton.codegen.contract;

import dev.baton.internal.model.Constraint;
import dev.baton.internal.model.Field;
import dev.baton.internal.model.Kind;
import dev.baton.internal.model.ObjectType;
import dev.baton.internal.model.Shape;
import graphql.language.InputValueDefinition;
import graphql.language.NonNullType;
import graphql.schema.idl.TypeUtil;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * A value that just breaks one constraint of an input field.
 *
 * @param keys the input field, and then the fields inside it down to the faulty one
 * @param message what the error must say
 * @param value makes the value of the first key; empty when none can be made up
 */
record ConstraintViolation(List<String> keys, String message, Function<InputGenerator, Optional<JsonNode>> value) {
    /** Beyond this, a request might be refused for its size alone. */
    private static final int LARGEST = 100_000;

    static List<ConstraintViolation> all(SchemaUnderTest subject, ObjectType type, List<InputValueDefinition> inputs) {
        return all(subject, type, inputs, List.of());
    }

    private static List<ConstraintViolation> all(
            SchemaUnderTest subject, ObjectType type, List<InputValueDefinition> inputs, List<ObjectType> entered) {
        List<ObjectType> inside =
                Stream.concat(entered.stream(), Stream.of(type)).toList();
        List<ConstraintViolation> found = new ArrayList<>();
        for (InputValueDefinition input : inputs) {
            Field field = InputGenerator.written(type, input);
            if (field == null) {
                continue;
            }
            Function<InputGenerator, Optional<JsonNode>> item =
                    maker -> Optional.ofNullable(maker.item(type, field, input));
            found.addAll(own(field, input, item));
            Shape each = field.shape().item();
            boolean nested = field.embedded() || field.inverse() != null;
            if (nested && (each == null || !each.list()) && !inside.contains(subject.model.target(field))) {
                for (ConstraintViolation inner :
                        all(subject, subject.model.target(field), subject.inputFields(input.getType()), inside)) {
                    found.add(inner.within(input, item));
                }
            }
        }
        return found;
    }

    private ConstraintViolation within(InputValueDefinition input, Function<InputGenerator, Optional<JsonNode>> sound) {
        return new ConstraintViolation(
                Stream.concat(Stream.of(input.getName()), keys.stream()).toList(),
                message,
                maker -> sound.apply(maker)
                        .flatMap(document -> value.apply(maker)
                                .map(bad -> listed(input, ((ObjectNode) document).set(keys.get(0), bad)))));
    }

    private static List<ConstraintViolation> own(
            Field field, InputValueDefinition input, Function<InputGenerator, Optional<JsonNode>> item) {
        Constraint limits = InputGenerator.constraint(field);
        List<String> key = List.of(input.getName());
        List<ConstraintViolation> found = new ArrayList<>();
        BiConsumer<String, Optional<JsonNode>> ofItem = (message, bad) ->
                found.add(new ConstraintViolation(key, message, maker -> bad.map(value -> listed(input, value))));
        if (field.stored() && field.shape().required() && !(input.getType() instanceof NonNullType)) {
            found.add(new ConstraintViolation(key, "is required", maker -> Optional.of(Json.NODES.nullNode())));
        }
        if (limits.minLength() != null && limits.minLength() > 0) {
            ofItem.accept("is too short", text(limits.minLength() - 1L));
        }
        if (limits.maxLength() != null) {
            ofItem.accept("is too long", text(limits.maxLength() + 1L));
        }
        String pattern = limits.pattern();
        if (pattern != null) {
            int length = Math.max(
                    Objects.requireNonNullElse(limits.minLength(), 0),
                    Math.min(3, Objects.requireNonNullElse(limits.maxLength(), 3)));
            ofItem.accept(
                    "is invalid",
                    Stream.of("!", "a", "0", "\n")
                            .map(letter -> letter.repeat(length))
                            .filter(text -> !text.matches(pattern))
                            .findFirst()
                            .map(Json::text));
        }
        boolean whole = field.shape().kind() == Kind.INT || field.shape().kind() == Kind.LONG;
        if (limits.min() != null) {
            ofItem.accept(
                    "must be greater than or equal to",
                    number(whole, whole ? Math.ceil(limits.min()) - 1 : Math.nextDown(limits.min())));
        }
        if (limits.max() != null) {
            ofItem.accept(
                    "must be less than or equal to",
                    number(whole, whole ? Math.floor(limits.max()) + 1 : Math.nextUp(limits.max())));
        }
        Integer fewest = limits.minItems();
        if (fewest != null && fewest > 0) {
            found.add(
                    new ConstraintViolation(key, "has too few items", maker -> items(item.apply(maker), fewest - 1L)));
        }
        Integer most = limits.maxItems();
        if (most != null) {
            found.add(new ConstraintViolation(key, "has too many items", maker -> items(item.apply(maker), most + 1L)));
        }
        return found;
    }

    /** Whether an error's extensions name the faulty field, with this message. */
    boolean isReportedIn(JsonNode extensions) {
        return isReportedIn(extensions, 0);
    }

    private boolean isReportedIn(JsonNode fault, int depth) {
        if (!fault.path("key").asString("").equals(keys.get(depth))) {
            return false;
        }
        boolean last = depth == keys.size() - 1;
        // The fault of an item in a list of scalars is a sub-error under the list's own key.
        return (last
                        && fault.path("messages")
                                .valueStream()
                                .anyMatch(each -> each.asString("").startsWith(message)))
                || fault.path("subErrors")
                        .valueStream()
                        .anyMatch(inner -> isReportedIn(inner, last ? depth : depth + 1));
    }

    private static JsonNode listed(InputValueDefinition input, JsonNode value) {
        return TypeUtil.simplePrint(input.getType()).startsWith("[") ? Json.list(value) : value;
    }

    private static Optional<JsonNode> text(long length) {
        return length > LARGEST ? Optional.empty() : Optional.of(Json.text("a".repeat((int) length)));
    }

    private static Optional<JsonNode> number(boolean whole, double value) {
        return !whole
                ? Optional.of(Json.NODES.numberNode(value))
                : value == (int) value ? Optional.of(Json.NODES.numberNode((int) value)) : Optional.empty();
    }

    private static Optional<JsonNode> items(Optional<JsonNode> item, long count) {
        return item.filter(one -> count * one.toString().length() <= LARGEST).map(one -> {
            ArrayNode items = Json.list();
            return items.addAll(Collections.nCopies((int) count, one));
        });
    }
}
