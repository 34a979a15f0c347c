package dev.baton.codegen.contract;

import dev.baton.internal.model.Constraint;
import dev.baton.internal.model.Field;
import dev.baton.internal.model.KeyedReference;
import dev.baton.internal.model.Kind;
import dev.baton.internal.model.ObjectType;
import dev.baton.internal.model.Shape;
import dev.baton.internal.model.Source;
import dev.baton.model.Action;
import graphql.language.InputValueDefinition;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Random;
import java.util.UUID;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** Generates input that meets a type's constraints. Each call gives new values, so that unique indexes accept them. */
final class InputGenerator {
    private static final Constraint NONE = new Constraint(null, null, null, null, null, null, null);
    private static final int DEEPEST = 3;

    private final SchemaUnderTest subject;
    private final ReachableRows reachable;
    private final Persona persona;
    private final Random random = new Random();

    InputGenerator(SchemaUnderTest subject, ReachableRows reachable, Persona persona) {
        this.subject = subject;
        this.reachable = reachable;
        this.persona = persona;
    }

    static Constraint constraint(Field field) {
        return field.source() instanceof Source.Stored stored
                ? Objects.requireNonNullElse(stored.constraint(), NONE)
                : NONE;
    }

    /** The stored field or the connection that an input field writes. */
    static @Nullable Field written(ObjectType type, InputValueDefinition input) {
        Field field = Optional.ofNullable(type.findByKey(input.getName())).orElse(type.find(input.getName()));
        return field == null || field.serverSet() || field.source() instanceof Source.Id ? null : field;
    }

    /**
     * An input for a row or an embedded document; null when a value that it must have cannot be made up.
     *
     * @param choice which of the persona's rows its references take. Counting up tries every combination
     * @param full whether it has the optional fields too, apart from those with rules of their own
     */
    @Nullable
    ObjectNode of(ObjectType type, List<InputValueDefinition> inputs, int choice, boolean full) {
        return of(type, inputs, choice, full, 0);
    }

    private @Nullable ObjectNode of(
            ObjectType type, List<InputValueDefinition> inputs, int choice, boolean full, int depth) {
        ObjectNode values = Json.object();
        int rest = choice;
        for (InputValueDefinition input : inputs) {
            KeyedReference keyed = KeyedReference.find(subject.model, type, input.getName());
            if (keyed != null && due(keyed, input, inputs)) {
                List<JsonNode> keys = keys(keyed);
                if (keys.isEmpty()) {
                    return null;
                }
                values.set(input.getName(), keys.get(rest % keys.size()));
                rest /= keys.size();
            }
            Field field = written(type, input);
            boolean due = SampleArguments.needed(input)
                    || (field != null && field.shape().required() && field.stored() && input.getDefaultValue() == null);
            if (field == null
                    || !(due
                            || (full
                                    && field.stored()
                                    && field.rules().keySet().stream().allMatch(Action.READ::equals)))) {
                if (due && type.storage() != null && input.getName().equals("id")) {
                    values.put("id", Ids.fresh(type, random));
                }
                continue;
            }
            JsonNode value;
            if (field.reference()) {
                List<String> ids = referable(field);
                value = ids.isEmpty() ? null : Json.text(ids.get(rest % ids.size()));
                value = value != null && field.shape().list()
                        ? Json.list()
                                .addAll(Collections.nCopies(
                                        Math.max(
                                                1,
                                                Objects.requireNonNullElse(
                                                        constraint(field).minItems(), 1)),
                                        value))
                        : value;
                rest /= Math.max(1, ids.size());
            } else {
                value = value(type, field, field.shape(), input, full && depth < DEEPEST, depth);
            }
            if (value != null) {
                values.set(input.getName(), value);
            } else if (due) {
                return null;
            }
        }
        return values;
    }

    /** How many combinations of references an input has. */
    long choices(ObjectType type, List<InputValueDefinition> inputs) {
        return (long) inputs.stream()
                .mapToDouble(input -> Math.max(1, choices(type, input)))
                .reduce(1, (one, other) -> one * other);
    }

    private int choices(ObjectType type, InputValueDefinition input) {
        KeyedReference keyed = KeyedReference.find(subject.model, type, input.getName());
        Field field = written(type, input);
        return keyed != null
                ? keys(keyed).size()
                : field != null && field.reference() ? referable(field).size() : 1;
    }

    /** Where an input can give a reference by its ID too, that is the one that gets a value. */
    private static boolean due(KeyedReference keyed, InputValueDefinition input, List<InputValueDefinition> inputs) {
        return SampleArguments.needed(input)
                || (keyed.reference().shape().required()
                        && inputs.stream()
                                .noneMatch(other ->
                                        other.getName().equals(keyed.reference().key())));
    }

    private List<JsonNode> keys(KeyedReference keyed) {
        return FilterCase.operands(keyed.key(), reachable.rows(keyed.target(), persona)).stream()
                .limit(8)
                .toList();
    }

    /** One value for a field, or one item if it is a list or a connection. */
    @Nullable
    JsonNode item(ObjectType type, Field field, InputValueDefinition input) {
        return value(type, field, Objects.requireNonNullElse(field.shape().item(), field.shape()), input, false, 0);
    }

    /** The persona's own row comes first, as rules often ask for it. */
    private List<String> referable(Field field) {
        if (!subject.leadsToRows(field)) {
            return List.of();
        }
        String own = Ids.of(field.shape().type(), persona.sub());
        return reachable.rows(subject.model.target(field), persona).stream()
                .map(Row::id)
                .sorted(Comparator.comparing(id -> !id.equals(own)))
                .limit(8)
                .toList();
    }

    private @Nullable JsonNode value(
            ObjectType type, Field field, Shape shape, InputValueDefinition input, boolean full, int depth) {
        Constraint constraint = constraint(field);
        Shape item = shape.item();
        if (item != null) {
            int count = Math.max(
                    Objects.requireNonNullElse(constraint.minItems(), 0),
                    Math.min(full ? 1 : 0, Objects.requireNonNullElse(constraint.maxItems(), 1)));
            ArrayNode items = Json.list();
            for (int i = 0; i < count; i++) {
                JsonNode value = value(type, field, item, input, full, depth);
                if (value == null) {
                    return null;
                }
                items.add(value);
            }
            return items;
        }
        List<String> choices = subject.model.enums().getOrDefault(shape.type(), List.of());
        return switch (shape.kind()) {
            case ID, STRING -> text(type, field, constraint);
            case INT, FLOAT -> number(shape.kind(), constraint);
            case BOOLEAN -> Json.NODES.booleanNode(false);
            case DATE_TIME ->
                Json.text(Instant.parse("2026-01-01T00:00:00Z")
                        .plusSeconds(random.nextInt(1_000_000))
                        .toString());
            case LONG, DECIMAL ->
                Json.text(number(shape.kind() == Kind.LONG ? Kind.INT : Kind.FLOAT, constraint)
                        .asString());
            case DATE ->
                Json.text(LocalDate.of(2026, 1, 1)
                        .plusDays(random.nextInt(10_000))
                        .toString());
            case UUID -> Json.text(UUID.randomUUID().toString());
            case JSON -> Json.object("word", Json.text(letters('a', 26, 8)));
            case SCALAR, ORDERED_SCALAR ->
                FilterCase.operands(field, reachable.rows(type)).stream()
                        .findFirst()
                        .orElse(null);
            case ROW ->
                !field.reference()
                        ? nested(field, input, full, depth)
                        : referable(field).stream().findFirst().map(Json::text).orElse(null);
            case ENUM -> Json.text(choices.get(0));
            case EMBEDDED, CONNECTION -> nested(field, input, full, depth);
            default -> null;
        };
    }

    private @Nullable JsonNode nested(Field field, InputValueDefinition input, boolean full, int depth) {
        return depth > 2 * DEEPEST
                ? null
                : of(subject.model.target(field), subject.inputFields(input.getType()), 0, full, depth + 1);
    }

    /** Tries the usual forms of text against the pattern, and then what other rows hold. */
    private @Nullable JsonNode text(ObjectType type, Field field, Constraint constraint) {
        int minimalSelection = Objects.requireNonNullElse(constraint.minLength(), 0);
        int most = Objects.requireNonNullElse(constraint.maxLength(), Integer.MAX_VALUE);
        int length = Math.max(minimalSelection, Math.min(12, most));
        String word = letters('a', 26, length);
        Stream<String> made = Stream.of(
                word,
                word.toUpperCase(Locale.ROOT),
                letters('0', 10, length),
                "https://example.com/" + word,
                word + "@example.com");
        Stream<String> seen =
                FilterCase.operands(field, reachable.rows(type)).stream().map(JsonNode::asString);
        return Stream.concat(made, seen)
                .filter(text -> text.codePointCount(0, text.length()) >= minimalSelection
                        && text.codePointCount(0, text.length()) <= most)
                .filter(text -> constraint.pattern() == null || text.matches(constraint.pattern()))
                .findFirst()
                .map(Json::text)
                .orElse(null);
    }

    private String letters(char first, int alphabet, int length) {
        return new String(random.ints(length, first, first + alphabet).toArray(), 0, length);
    }

    private JsonNode number(Kind kind, Constraint constraint) {
        double most = Objects.requireNonNullElse(constraint.max(), (double) Integer.MAX_VALUE);
        double minimalSelection = Objects.requireNonNullElse(constraint.min(), Math.min(1, most));
        double whole = Math.ceil(minimalSelection)
                + Math.floor(random.nextDouble() * Math.min(1000, Math.floor(most) - Math.ceil(minimalSelection) + 1));
        return kind == Kind.INT ? Json.NODES.numberNode((int) whole) : Json.NODES.numberNode(Math.min(whole, most));
    }
}
