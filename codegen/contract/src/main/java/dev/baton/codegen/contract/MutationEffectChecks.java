package dev.baton.codegen.contract;

import dev.baton.codegen.contract.TestRows.CreatedRow;
import dev.baton.internal.model.Field;
import dev.baton.internal.model.KeyedReference;
import dev.baton.internal.model.Stamp;
import dev.baton.model.Action;
import graphql.language.InputValueDefinition;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.IntSupplier;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Checks that a mutation has its effect, both in its payload and in a later read. */
record MutationEffectChecks(Server server, TestRows testRows, Mutation mutation) {
    static String needs(Mutation mutation) {
        return "a persona who may create a " + mutation.type().name()
                + (mutation.action() == Action.CREATE ? "" : " through a generated mutation, and change it");
    }

    List<Check> checks() {
        List<Check> checks = new ArrayList<>();
        BiConsumer<String, ToIntFunction<CreatedRow>> onNewRow = (claim, body) -> checks.add(check(
                claim,
                () -> testRows.rowOf(mutation.type()).map(body::applyAsInt).orElse(0)));
        if (mutation.action() == Action.CREATE) {
            checks.add(check(
                    "stores what it is given",
                    () -> testRows.create(mutation).map(this::created).orElse(0)));
        } else if (mutation.action() == Action.DELETE) {
            onNewRow.accept("removes the row", this::deleted);
        } else {
            onNewRow.accept("changes what it is given, and nothing else", this::updated);
        }
        for (Field field : mutation.type().storedFields()) {
            if (field.stamp() == Stamp.VERSION && mutation.action() != Action.CREATE && mutation.takes(field.key())) {
                onNewRow.accept("refuses a stale " + field.name(), row -> stale(row, field));
            }
        }
        return checks;
    }

    private Check check(String claim, IntSupplier body) {
        return new Check("write", mutation.site().name(), claim, needs(mutation), body);
    }

    private int created(CreatedRow made) {
        if (mutation.echoes()) {
            made.answer()
                    .require(
                            made.answer()
                                    .value()
                                    .path("clientMutationId")
                                    .equals(made.input().get("clientMutationId")),
                            "clientMutationId did not come back.");
        }
        if (made.id().isEmpty()) {
            return 0;
        }
        requireStored(made.answer(), made.input());
        return 1;
    }

    /** One field at a time: a new value, and then null where the field may be cleared. */
    private int updated(CreatedRow row) {
        int cases = 0;
        CreatedRow current = row;
        for (InputValueDefinition input : mutation.written()) {
            Field field = InputGenerator.written(mutation.type(), input);
            if (field == null || field.reference() || input.getDefaultValue() != null) {
                continue;
            }
            List<JsonNode> values = new ArrayList<>();
            Optional.ofNullable(testRows.inputs(row.persona()).of(mutation.type(), List.of(input), 0, true))
                    .map(made -> made.get(input.getName()))
                    .ifPresent(values::add);
            if (!field.shape().required() && !SampleArguments.needed(input)) {
                values.add(Json.NODES.nullNode());
            }
            for (JsonNode value : values) {
                ObjectNode given = testRows.inputFor(mutation, current).set(input.getName(), value);
                Answer answer = mutation.send(row.persona(), given);
                if (TestRows.accepted(mutation, answer)
                        && mutation.result(answer).has("id")) {
                    requireStored(answer, given);
                    requireRestUnchanged(current.row(), answer, given);
                    current = new CreatedRow(row.plan(), row.input(), answer, mutation.result(answer));
                    cases++;
                }
            }
        }
        return cases;
    }

    private int stale(CreatedRow row, Field version) {
        if (!row.row().path(version.name()).isInt()) {
            return 0;
        }
        ObjectNode input = testRows.inputFor(mutation, row)
                .put(version.key(), row.row().get(version.name()).intValue() + 1);
        Answer answer = mutation.send(row.persona(), input);
        if (answer.errors().stream().anyMatch(error -> Answer.type(error).equals("PERMISSION_DENIED"))
                && !mutation.succeeded(answer)) {
            return 0;
        }
        answer.refusal("FAILED_PRECONDITION");
        return 1;
    }

    private int deleted(CreatedRow row) {
        for (Persona persona : testRows.writers(row)) {
            Answer answer = mutation.send(persona, testRows.inputFor(mutation, row));
            if (TestRows.accepted(mutation, answer)) {
                JsonNode id = mutation.result(answer);
                answer.require(
                        id.isMissingNode() || id.asString("").equals(row.id()), "Expected the deleted row's ID.");
                reread(row.persona(), row.id()).ifPresent(again -> {
                    if (!Json.absent(again.value())) {
                        throw new ContractFailure("The row is still there.", answer.exchange(), again.exchange());
                    }
                });
                mutation.send(persona, testRows.inputFor(mutation, row)).refusal("NOT_FOUND");
                testRows.forget(row);
                return 1;
            }
        }
        return 0;
    }

    private void requireStored(Answer answer, ObjectNode given) {
        JsonNode row = mutation.result(answer);
        for (Field field : mutation.type().storedFields()) {
            answer.require(
                    field.serverSet()
                            || mutation.assigns(field)
                            || shows(field, given.path(field.key()), row.path(field.name())),
                    "The payload's " + field.name() + " is not what was given.");
        }
        reread(answer.exchange().persona(), row.path("id").asString("")).ifPresent(again -> {
            if (!again.value().equals(row)) {
                throw new ContractFailure(
                        "node does not give the row of the payload.", answer.exchange(), again.exchange());
            }
        });
    }

    private void requireRestUnchanged(JsonNode before, Answer answer, ObjectNode given) {
        Set<String> written = mutation.inputs().stream()
                .filter(input -> given.has(input.getName()) || input.getDefaultValue() != null)
                .map(input -> Optional.ofNullable(
                                KeyedReference.find(server.subject().model, mutation.type(), input.getName()))
                        .map(keyed -> keyed.reference().key())
                        .orElse(input.getName()))
                .collect(Collectors.toSet());
        for (Field field : mutation.type().storedFields()) {
            JsonNode was = before.path(field.name());
            JsonNode is = mutation.result(answer).path(field.name());
            boolean free = written.contains(field.key())
                    || field.guarded()
                    || field.stamp() == Stamp.UPDATED_AT
                    || field.server().on().contains(Action.UPDATE)
                    || mutation.assigns(field);
            if (field.stamp() == Stamp.VERSION) {
                answer.require(!was.isInt() || is.asInt(0) >= was.intValue(), field.name() + " went down.");
            } else {
                answer.require(
                        free || was.equals(is), field.name() + " was " + Json.brief(was) + ", and changed unasked.");
            }
        }
    }

    /** Whether a value as read holds all that was given. What was not given, or cannot be read, passes. */
    private boolean shows(Field field, JsonNode given, JsonNode read) {
        if (given.isMissingNode() || read.isMissingNode() || read.equals(Answer.DENIED)) {
            return true;
        }
        if (given.isNull() || read.isNull()) {
            return given.isNull() == read.isNull();
        }
        if (given.isArray()) {
            return given.size() == read.size()
                    && IntStream.range(0, given.size()).allMatch(i -> shows(field, given.path(i), read.path(i)));
        }
        return field.embedded()
                ? server.subject().model.target(field).storedFields().stream()
                        .allMatch(inner -> shows(inner, given.path(inner.key()), read.path(inner.name())))
                : ValueOrder.compare(field.shape().kind(), given, field.reference() ? read.path("id") : read) == 0;
    }

    private Optional<Answer> reread(Persona persona, String id) {
        SchemaUnderTest subject = server.subject();
        return subject.nodes().contains(mutation.type())
                ? Optional.of(server.node(persona, mutation.type(), id, subject.selection(mutation.type(), persona)))
                : Optional.empty();
    }
}
