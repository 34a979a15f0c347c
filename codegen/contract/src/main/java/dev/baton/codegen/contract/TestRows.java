package dev.baton.codegen.contract;

import dev.baton.internal.model.Field;
import dev.baton.internal.model.ObjectType;
import dev.baton.internal.model.Stamp;
import dev.baton.model.Action;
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
final class TestRows {
    private static final int MOST_ATTEMPTS = 32;

    private final Server server;
    private final Personas personas;
    private final ReachableRows reachable;
    private final Map<Mutation, Optional<CreatePlan>> plans = new HashMap<>();
    private final Deque<CreatedRow> made = new ArrayDeque<>();
    private final List<String> leftBehind = new ArrayList<>();

    TestRows(Server server, Personas personas, ReachableRows reachable) {
        this.server = server;
        this.personas = personas;
        this.reachable = reachable;
    }

    /** Who may use a create mutation, and with which references. */
    record CreatePlan(Mutation mutation, Persona persona, InputGenerator inputs, int choice, boolean full) {
        Optional<ObjectNode> input() {
            return Optional.ofNullable(inputs.of(mutation.type(), mutation.inputs(), choice, full))
                    .map(input -> {
                        mutation.sample().properties().stream()
                                .filter(sample -> !mutation.takes(sample.getKey()))
                                .forEach(sample -> input.putIfAbsent(sample.getKey(), sample.getValue()));
                        return input;
                    });
        }
    }

    /** A row that the run created. {@code row} is absent when its creator may not read it. */
    record CreatedRow(CreatePlan plan, ObjectNode input, Answer answer, JsonNode row) {
        String id() {
            return row.path("id").asString("");
        }

        Persona persona() {
            return plan.persona();
        }
    }

    /** The rules are not evaluated here: personas and references are tried until the server accepts one. */
    Optional<CreatedRow> create(Mutation mutation) {
        Optional<CreatePlan> known = plans.get(mutation);
        if (known != null) {
            return known.flatMap(this::attempt);
        }
        Optional<CreatedRow> first = candidates(mutation).stream()
                .flatMap(plan -> attempt(plan).stream())
                .findFirst();
        plans.put(mutation, first.map(CreatedRow::plan));
        return first;
    }

    Optional<CreatePlan> plan(Mutation mutation) {
        if (!plans.containsKey(mutation)) {
            create(mutation);
            deleteCreated();
        }
        return Objects.requireNonNull(plans.get(mutation));
    }

    /** A new row of a type that its creator can read. */
    Optional<CreatedRow> rowOf(ObjectType type) {
        return mutations(Action.CREATE, type)
                .flatMap(mutation -> create(mutation).stream())
                .filter(each -> !each.id().isEmpty())
                .findFirst();
    }

    /** Sends a create, and remembers the row if one comes of it, whether or not one should. */
    Answer send(CreatePlan plan, ObjectNode input) {
        Answer answer = plan.mutation().send(plan.persona(), input);
        if (plan.mutation().succeeded(answer)) {
            made.push(new CreatedRow(plan, input, answer, plan.mutation().result(answer)));
        }
        return answer;
    }

    /** The personas who might change a row, its creator first. */
    List<Persona> writers(CreatedRow row) {
        return personas.readers().stream()
                .filter(persona -> persona.mayWrite(row.plan().mutation().type()))
                .sorted(Comparator.comparing(persona -> !persona.equals(row.persona())))
                .toList();
    }

    InputGenerator inputs(Persona persona) {
        return new InputGenerator(server.subject(), reachable, persona);
    }

    void forget(CreatedRow deleted) {
        made.remove(deleted);
    }

    void deleteCreated() {
        while (!made.isEmpty()) {
            CreatedRow row = made.pop();
            ObjectType type = row.plan().mutation().type();
            boolean gone = !row.id().isEmpty()
                    && mutations(Action.DELETE, type)
                            .anyMatch(delete -> writers(row).stream()
                                    .anyMatch(
                                            persona -> delete.succeeded(delete.send(persona, inputFor(delete, row)))));
            if (!gone) {
                leftBehind.add(type.name() + " " + (row.id().isEmpty() ? "(unreadable)" : row.id()));
            }
        }
    }

    /** The input of an update or delete that names a row, and changes as little as it can. */
    ObjectNode inputFor(Mutation mutation, CreatedRow row) {
        List<InputValueDefinition> needed =
                mutation.inputs().stream().filter(SampleArguments::needed).toList();
        ObjectNode input = Objects.requireNonNullElse(
                inputs(row.persona()).of(mutation.type(), needed, 0, false), mutation.sample());
        // An argument that only set reads has no field to make a value for.
        mutation.sample().properties().forEach(sample -> input.putIfAbsent(sample.getKey(), sample.getValue()));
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
                .filter(each -> each.confined()
                        && each.action() == action
                        && each.type().equals(type));
    }

    private List<CreatePlan> candidates(Mutation mutation) {
        List<CreatePlan> candidates = new ArrayList<>();
        for (boolean full : List.of(true, false)) {
            for (Persona persona : personas.readers().stream()
                    .filter(each -> each.mayWrite(mutation.type()))
                    .toList()) {
                InputGenerator inputs = inputs(persona);
                for (int i = 0; i < Math.min(MOST_ATTEMPTS, inputs.choices(mutation.type(), mutation.inputs())); i++) {
                    candidates.add(new CreatePlan(mutation, persona, inputs, i, full));
                }
            }
        }
        return candidates;
    }

    private Optional<CreatedRow> attempt(CreatePlan plan) {
        return plan.input().flatMap(input -> {
            Answer answer = send(plan, plan.mutation().echoes() ? input.put("clientMutationId", "contract") : input);
            return accepted(plan.mutation(), answer) ? Optional.ofNullable(made.peek()) : Optional.empty();
        });
    }

    /**
     * Whether the write succeeded. A refusal by a rule or a team's code is acceptable, but a server error fails the
     * check.
     */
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
