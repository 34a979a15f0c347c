package dev.baton.codegen.contract;

import dev.baton.codegen.contract.TestRows.CreatedRow;
import dev.baton.internal.model.Field;
import dev.baton.internal.model.Index;
import dev.baton.internal.model.ObjectType;
import dev.baton.internal.model.Rule;
import dev.baton.internal.model.Stamp;
import dev.baton.internal.model.Trait;
import dev.baton.model.Action;
import graphql.language.InputValueDefinition;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import tools.jackson.databind.node.ObjectNode;

/** The checks that send mutations. Those here expect a refusal; {@link MutationEffectChecks} has those that expect a change. */
record WriteChecks(Server server, Personas personas, TestRows testRows) {
    Stream<Check> all() {
        SchemaUnderTest subject = server.subject();
        List<Check> checks = new ArrayList<>();
        for (SchemaUnderTest.SchemaField site : subject.sites("Mutation")) {
            if (TokenAndScopeChecks.teams(site.field()) && !site.field().is(Trait.PUBLIC)) {
                checks.add(TokenAndScopeChecks.token(
                        site.name(),
                        persona -> Optional.ofNullable(new SampleArguments(subject).required(site))
                                .map(arguments -> server.call(
                                        persona,
                                        Route.MUTATION,
                                        site.field().name(),
                                        arguments,
                                        subject.minimalSelection(site)))));
            }
        }
        for (Mutation mutation : Mutation.all(server)) {
            checks.addAll(admission(mutation));
            if (!mutation.confined()) {
                continue;
            }
            // The made-up key of a sample would be refused before its ID is looked at.
            if (!mutation.needsKey()) {
                checks.addAll(ids(mutation));
            }
            checks.addAll(new MutationEffectChecks(server, testRows, mutation).checks());
            if (mutation.action() == Action.CREATE) {
                checks.addAll(uniqueness(mutation));
            } else {
                checks.addAll(unreachableRows(mutation));
            }
            for (ConstraintViolation violation :
                    ConstraintViolation.all(subject, mutation.type(), mutation.written())) {
                checks.add(new Check(
                        "constraint",
                        mutation.site().name(),
                        "says that " + String.join(".", violation.keys()) + " "
                                + violation.message().replaceFirst(" to$", " to its limit"),
                        MutationEffectChecks.needs(mutation),
                        () -> violate(mutation, violation)));
            }
        }
        return checks.stream();
    }

    private List<Check> admission(Mutation mutation) {
        String name = mutation.site().name();
        List<String> scopes = mutation.type().stored().writeScopes();
        TokenAndScopeChecks.Attempt attempt = persona -> Optional.of(mutation.send(persona, mutation.sample()));
        List<Check> checks = new ArrayList<>();
        if (!mutation.site().field().is(Trait.PUBLIC)) {
            checks.add(TokenAndScopeChecks.token(name, attempt));
        }
        scopes.forEach(scope -> checks.add(TokenAndScopeChecks.scope(personas, name, scope, scopes, attempt)));
        return checks;
    }

    private List<Check> ids(Mutation mutation) {
        List<Check> checks = new ArrayList<>();
        for (InputValueDefinition input : mutation.inputs()) {
            String key = input.getName();
            ObjectType type = IdChecks.identified(server.subject(), mutation.type(), key);
            if (type != null) {
                IdChecks.pair(
                                mutation.site().name(),
                                key,
                                type,
                                server.subject().model.storedTypes(),
                                id -> asAnyWriter(mutation, mutation.sample().set(key, id))
                                        .map(answer -> requireAboutId(answer, key)))
                        .forEach(checks::add);
            }
        }
        return checks;
    }

    /** The other fields of the input are generated, so a refusal counts only if it is about the ID. */
    private static Answer requireAboutId(Answer answer, String key) {
        answer.require(
                answer.errors().stream().anyMatch(error -> error.toString().contains(key)),
                "Expected an error that names " + key + ".");
        return answer;
    }

    private Optional<Answer> asAnyWriter(Mutation mutation, ObjectNode input) {
        return personas.readers().stream()
                .filter(persona -> persona.mayWrite(mutation.type()))
                .map(persona -> mutation.send(persona, input))
                .filter(answer -> !answer.denied())
                .findFirst();
    }

    private List<Check> unreachableRows(Mutation mutation) {
        String name = mutation.site().name();
        List<Check> checks = new ArrayList<>();
        checks.add(new Check(
                "write",
                name,
                "does not find a missing row",
                "a persona who may call it",
                () -> personas.readers().stream()
                                .filter(persona -> persona.mayWrite(mutation.type()))
                                .findFirst()
                                .flatMap(persona -> Optional.ofNullable(testRows.inputs(persona)
                                        .of(
                                                mutation.type(),
                                                mutation.inputs().stream()
                                                        .filter(SampleArguments::needed)
                                                        .toList(),
                                                0,
                                                false)))
                                .flatMap(input -> asAnyWriter(
                                        mutation,
                                        mutation.sample().setAll(input).put("id", Ids.unused(mutation.type()))))
                                .map(answer -> answer.refusal("NOT_FOUND"))
                                .isPresent()
                        ? 1
                        : 0));
        if (server.subject().nodes().contains(mutation.type())
                && !mutation.type().stored().rule(Action.READ).equals(new Rule.Always(true))) {
            checks.add(new Check(
                    "hidden",
                    name,
                    "does not find a row that the caller cannot read",
                    MutationEffectChecks.needs(mutation) + ", hidden from another",
                    () -> testRows.rowOf(mutation.type())
                            .map(row -> hidden(mutation, row))
                            .orElse(0)));
        }
        return checks;
    }

    private int hidden(Mutation mutation, CreatedRow row) {
        int cases = 0;
        for (Persona persona : testRows.writers(row)) {
            if (Json.absent(
                    server.node(persona, mutation.type(), row.id(), "id").value())) {
                Answer answer = mutation.send(persona, testRows.inputFor(mutation, row));
                if (!answer.denied()) {
                    answer.refusal("NOT_FOUND");
                    cases++;
                }
            }
        }
        return cases;
    }

    private List<Check> uniqueness(Mutation mutation) {
        List<Check> checks = new ArrayList<>();
        for (Index index : mutation.type().stored().indexes()) {
            List<String> keys = index.fields().stream()
                    .map(mutation.type()::field)
                    .filter(field -> field.stamp() != Stamp.VIEWER)
                    .map(Field::key)
                    .toList();
            if (index.unique() && keys.stream().allMatch(mutation::takes)) {
                checks.add(new Check(
                        "unique",
                        mutation.site().name(),
                        "refuses a second row with the same " + String.join(" and ", index.fields()),
                        MutationEffectChecks.needs(mutation),
                        () -> testRows.create(mutation)
                                .map(first -> duplicate(first, keys))
                                .orElse(0)));
            }
        }
        return checks;
    }

    private int duplicate(CreatedRow first, List<String> keys) {
        ObjectNode input = first.plan().input().orElse(null);
        if (input == null || !keys.stream().allMatch(first.input()::has)) {
            return 0;
        }
        keys.forEach(key -> input.set(key, first.input().get(key)));
        Answer answer = testRows.send(first.plan(), input);
        answer.refusal("BAD_REQUEST");
        answer.require(answer.errors().toString().contains("is already taken"), "Expected \"is already taken\".");
        return 1;
    }

    private int violate(Mutation mutation, ConstraintViolation violation) {
        String key = violation.keys().get(0);
        Optional<Answer> sent = mutation.action() == Action.CREATE
                ? testRows.plan(mutation)
                        .flatMap(plan -> plan.input()
                                .flatMap(input -> violation
                                        .value()
                                        .apply(plan.inputs())
                                        .map(bad -> testRows.send(plan, input.set(key, bad)))))
                : testRows.rowOf(mutation.type())
                        .flatMap(row -> violation
                                .value()
                                .apply(testRows.inputs(row.persona()))
                                .map(bad -> mutation.send(
                                        row.persona(),
                                        testRows.inputFor(mutation, row).set(key, bad))));
        Answer answer = sent.orElse(null);
        if (answer == null
                || answer.errors().stream()
                        .anyMatch(error ->
                                Answer.type(error).equals("PERMISSION_DENIED") && !mutation.succeeded(answer))) {
            return 0;
        }
        answer.refusal("BAD_REQUEST");
        answer.require(
                answer.errors().stream().anyMatch(error -> violation.isReportedIn(error.path("extensions"))),
                "Expected \"" + violation.message() + "\" under the key " + String.join(".", violation.keys()) + ".");
        return 1;
    }
}
