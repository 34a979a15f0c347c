package dev.baton.codegen.contract;

import dev.baton.model.Action;
import dev.baton.model.Field;
import dev.baton.model.ObjectType;
import dev.baton.model.Stamp;
import graphql.language.InputValueDefinition;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Creates rows for the checks that write, and deletes them again. No check changes a row that it did not create. */
final class Workshop {
    private static final int MOST_ATTEMPTS = 32;

    private final Server server;
    private final Cast cast;
    private final Census census;
    private final Map<Mutation, Optional<Recipe>> recipes = new HashMap<>();
    private final Deque<Made> made = new ArrayDeque<>();
    private final List<String> leftBehind = new ArrayList<>();

    Workshop(Server server, Cast cast, Census census) {
        this.server = server;
        this.cast = cast;
        this.census = census;
    }

    /** Who may use a create mutation, and with which references. */
    record Recipe(Mutation mutation, Persona persona, Inputs inputs, int choice, boolean full) {
        Optional<ObjectNode> input() {
            return Optional.ofNullable(inputs.of(mutation.type(), mutation.inputs(), choice, full));
        }
    }

    /** A row that the run created. {@code row} is absent when its creator may not read it. */
    record Made(Recipe recipe, ObjectNode input, Answer answer, JsonNode row) {
        String id() {
            return row.path("id").asString("");
        }

        Persona persona() {
            return recipe.persona();
        }
    }

    /** The rules are not evaluated here: personas and references are tried until the server accepts one. */
    Optional<Made> create(Mutation mutation) {
        Optional<Recipe> known = recipes.get(mutation);
        if (known != null) {
            return known.flatMap(this::attempt);
        }
        Optional<Made> first = candidates(mutation).stream()
                .flatMap(recipe -> attempt(recipe).stream())
                .findFirst();
        recipes.put(mutation, first.map(Made::recipe));
        return first;
    }

    Optional<Recipe> recipe(Mutation mutation) {
        if (!recipes.containsKey(mutation)) {
            create(mutation);
            tidy();
        }
        return Objects.requireNonNull(recipes.get(mutation));
    }

    /** A new row of a type that its creator can read. */
    Optional<Made> rowOf(ObjectType type) {
        return mutations(Action.CREATE, type)
                .flatMap(mutation -> create(mutation).stream())
                .filter(each -> !each.id().isEmpty())
                .findFirst();
    }

    /** Sends a create, and remembers the row if one comes of it, whether or not one should. */
    Answer send(Recipe recipe, ObjectNode input) {
        Answer answer = recipe.mutation().send(recipe.persona(), input);
        if (recipe.mutation().succeeded(answer)) {
            made.push(new Made(recipe, input, answer, recipe.mutation().result(answer)));
        }
        return answer;
    }

    /** The personas who might change a row, its creator first. */
    List<Persona> writers(Made row) {
        return cast.readers().stream()
                .filter(persona -> persona.mayWrite(row.recipe().mutation().type()))
                .sorted(Comparator.comparing(persona -> !persona.equals(row.persona())))
                .toList();
    }

    Inputs inputs(Persona persona) {
        return new Inputs(server.subject(), census, persona);
    }

    void forget(Made deleted) {
        made.remove(deleted);
    }

    void tidy() {
        while (!made.isEmpty()) {
            Made row = made.pop();
            ObjectType type = row.recipe().mutation().type();
            boolean gone = !row.id().isEmpty()
                    && mutations(Action.DELETE, type)
                            .anyMatch(delete -> writers(row).stream()
                                    .anyMatch(persona -> delete.succeeded(delete.send(persona, naming(delete, row)))));
            if (!gone) {
                leftBehind.add(type.name() + " " + (row.id().isEmpty() ? "(unreadable)" : row.id()));
            }
        }
    }

    /** The input of an update or delete that names a row, and changes as little as it can. */
    ObjectNode naming(Mutation mutation, Made row) {
        List<InputValueDefinition> needed =
                mutation.inputs().stream().filter(Samples::needed).toList();
        ObjectNode input = Objects.requireNonNullElse(
                inputs(row.persona()).of(mutation.type(), needed, 0, false), mutation.sample());
        for (InputValueDefinition each : needed) {
            Field field = mutation.type().findByKey(each.getName());
            JsonNode given = field != null && field.stamp() == Stamp.VERSION
                    ? row.row().path(field.name())
                    : row.input().path(each.getName());
            if (!given.isMissingNode()) {
                input.set(each.getName(), given);
            }
        }
        return input.put("id", row.id());
    }

    List<String> leftBehind() {
        return leftBehind;
    }

    private Stream<Mutation> mutations(Action action, ObjectType type) {
        return Mutation.all(server).stream()
                .filter(each -> each.action() == action && each.type().equals(type));
    }

    private List<Recipe> candidates(Mutation mutation) {
        List<Recipe> candidates = new ArrayList<>();
        for (boolean full : List.of(true, false)) {
            for (Persona persona : cast.readers().stream()
                    .filter(each -> each.mayWrite(mutation.type()))
                    .toList()) {
                Inputs inputs = inputs(persona);
                for (int i = 0; i < Math.min(MOST_ATTEMPTS, inputs.choices(mutation.type(), mutation.inputs())); i++) {
                    candidates.add(new Recipe(mutation, persona, inputs, i, full));
                }
            }
        }
        return candidates;
    }

    private Optional<Made> attempt(Recipe recipe) {
        return recipe.input().flatMap(input -> {
            Answer answer =
                    send(recipe, recipe.mutation().echoes() ? input.put("clientMutationId", "contract") : input);
            return accepted(recipe.mutation(), answer) ? Optional.ofNullable(made.peek()) : Optional.empty();
        });
    }

    /** A rule or a team's own code may refuse a write that was made up. A fault may not. */
    static boolean accepted(Mutation mutation, Answer answer) {
        Set<String> refusals = Set.of("PERMISSION_DENIED", "NOT_FOUND", "BAD_REQUEST", "FAILED_PRECONDITION");
        boolean refused = !answer.errors().isEmpty()
                && answer.errors().stream()
                        .allMatch(error -> refusals.contains(Answer.type(error)) && error.has("path"));
        answer.require(
                mutation.succeeded(answer) || refused, "Expected the write to be made, or refused for a reason.");
        return mutation.succeeded(answer);
    }
}
