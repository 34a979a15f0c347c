package dev.baton.codegen.contract;

import dev.baton.codegen.contract.SchemaUnderTest.SchemaField;
import dev.baton.internal.model.Field;
import dev.baton.internal.model.IfExists;
import dev.baton.internal.model.KeyedReference;
import dev.baton.internal.model.Kind;
import dev.baton.internal.model.ObjectType;
import dev.baton.internal.model.Shape;
import dev.baton.internal.model.Source;
import dev.baton.internal.model.WriteForm;
import dev.baton.model.Action;
import graphql.language.InputValueDefinition;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** A generated mutation, whichever form its input and payload take. */
record Mutation(Server server, SchemaField site, Action action, ObjectType type) {
    static List<Mutation> all(Server server) {
        List<Mutation> all = new ArrayList<>();
        for (SchemaField site : server.subject().sites("Mutation")) {
            if (site.field().source() instanceof Source.Write write) {
                all.add(new Mutation(
                        server, site, write.action(), server.subject().model.type(write.type())));
            }
        }
        return all;
    }

    /** Whether a call writes only the row that it makes or names. Any other could reach rows that the run did not create. */
    boolean confined() {
        return write().form() != WriteForm.MATCHING
                && write().clauses().where() == null
                && write().ifExists() == IfExists.FAIL;
    }

    /** Whether it cannot be called without naming some row by a unique field. */
    boolean needsKey() {
        return inputs().stream()
                .anyMatch(input -> SampleArguments.needed(input)
                        && KeyedReference.find(server.subject().model, type, input.getName()) != null);
    }

    List<InputValueDefinition> inputs() {
        return wrapped() ? server.subject().inputFields(arguments().get(0).getType()) : arguments();
    }

    /** Whether {@code set} assigns the field. */
    boolean assigns(Field field) {
        return write().clauses().set().containsKey(field.name());
    }

    /** The inputs whose values are stored as they are given. */
    List<InputValueDefinition> written() {
        return inputs().stream()
                .filter(input -> !write().clauses().unwritten().contains(input.getName()))
                .toList();
    }

    boolean takes(String key) {
        return written().stream().anyMatch(input -> input.getName().equals(key));
    }

    /** The smallest input that GraphQL accepts. Its IDs name no row. */
    ObjectNode sample() {
        if (listed()) {
            return Objects.requireNonNullElse(
                    new SampleArguments(server.subject()).required(inputs(), type), Json.object());
        }
        ObjectNode arguments =
                Objects.requireNonNullElse(new SampleArguments(server.subject()).required(site), Json.object());
        return wrapped() ? arguments.withObjectProperty("input") : arguments;
    }

    /** A mutation that takes a list is sent a list of one. */
    Answer send(Persona persona, ObjectNode input) {
        List<String> path = resultPath();
        String selection = action == Action.DELETE || !persona.mayRead(type)
                ? ""
                : server.subject().selection(type, persona);
        if (path == null || (action != Action.DELETE && selection.isEmpty())) {
            selection = server.subject().minimalSelection(site);
        } else {
            for (int i = path.size() - 1; i >= 0; i--) {
                selection = path.get(i) + (selection.isEmpty() ? "" : " { " + selection + " }");
            }
        }
        return server.call(
                persona,
                Route.MUTATION,
                site.field().name(),
                wrapped() ? Json.object("input", listed() ? Json.list(input) : input) : input,
                echoes() ? selection + " clientMutationId" : selection);
    }

    boolean echoes() {
        return takes("clientMutationId")
                && server.subject().has(site.field().shape().type(), "clientMutationId");
    }

    /** The row that was written, or the ID that was deleted; missing when the payload has neither. */
    JsonNode result(Answer answer) {
        List<String> path = resultPath();
        JsonNode result = path == null
                ? Json.NODES.missingNode()
                : answer.value().at(path.stream().map(step -> "/" + step).collect(Collectors.joining()));
        return listed() ? result.path(0) : result;
    }

    /** Whether the answer holds the mutation's payload, rather than a refusal. */
    boolean succeeded(Answer answer) {
        JsonNode payload =
                answer.exchange().body().path("data").path(site.field().name());
        return !Json.absent(payload)
                || (answer.exchange().status() == 200 && answer.errors().isEmpty());
    }

    private @Nullable List<String> resultPath() {
        Shape shape = site.field().shape();
        if (write().form() == WriteForm.MATCHING || shape.kind() == Kind.INT) {
            return null;
        }
        if (shape.kind() != Kind.EMBEDDED) {
            return shape.kind() == Kind.ROW && !shape.type().equals(type.name()) ? null : List.of();
        }
        for (SchemaField part : server.subject().sites(shape.type())) {
            Field field = part.field();
            Field parent = type.find(field.name());
            boolean row = field.reference()
                    && field.shape().type().equals(type.name())
                    && (listed() ? field.shape().list() : parent == null || !parent.reference());
            if (action == Action.DELETE ? field.stored() && field.shape().kind() == Kind.ID : row) {
                return List.of(field.name());
            }
            if (field.source() instanceof Source.Edge && field.shape().type().equals(type.name() + "Edge")) {
                return List.of(field.name(), "node");
            }
        }
        return null;
    }

    private List<InputValueDefinition> arguments() {
        return server.subject().arguments("Mutation", site.field().name());
    }

    private Source.Write write() {
        return (Source.Write) site.field().source();
    }

    private boolean listed() {
        return write().form() == WriteForm.LIST;
    }

    private boolean wrapped() {
        return arguments().size() == 1 && arguments().get(0).getName().equals("input");
    }
}
