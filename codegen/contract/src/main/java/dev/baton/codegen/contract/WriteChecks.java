package dev.baton.codegen.contract;

import dev.baton.codegen.contract.Workshop.Made;
import dev.baton.model.Action;
import dev.baton.model.Field;
import dev.baton.model.Index;
import dev.baton.model.ObjectType;
import dev.baton.model.Rule;
import dev.baton.model.Stamp;
import dev.baton.model.Trait;
import graphql.language.InputValueDefinition;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import tools.jackson.databind.node.ObjectNode;

/** The checks that send mutations. Those here expect a refusal; {@link Effects} has those that expect a change. */
record WriteChecks(Server server, Cast cast, Workshop workshop) {
    Stream<Check> all() {
        Subject subject = server.subject();
        List<Check> checks = new ArrayList<>();
        for (Subject.Site site : subject.sites("Mutation")) {
            if (AdmissionChecks.teams(site.field()) && !site.field().is(Trait.PUBLIC)) {
                checks.add(AdmissionChecks.token(
                        site.name(),
                        persona -> Optional.ofNullable(new Samples(subject).required(site))
                                .map(arguments -> server.call(
                                        persona,
                                        Route.MUTATION,
                                        site.field().name(),
                                        arguments,
                                        subject.least(site)))));
            }
        }
        for (Mutation mutation : Mutation.all(server)) {
            checks.addAll(admission(mutation));
            checks.addAll(ids(mutation));
            checks.addAll(new Effects(server, workshop, mutation).checks());
            if (mutation.action() == Action.CREATE) {
                checks.addAll(uniqueness(mutation));
            } else {
                checks.addAll(unreachableRows(mutation));
            }
            for (Violation violation : Violation.all(subject, mutation.type(), mutation.inputs())) {
                checks.add(new Check(
                        "constraint",
                        mutation.site().name(),
                        "says that " + String.join(".", violation.keys()) + " "
                                + violation.message().replaceFirst(" to$", " to its limit"),
                        Effects.needs(mutation),
                        () -> violate(mutation, violation)));
            }
        }
        return checks.stream();
    }

    private List<Check> admission(Mutation mutation) {
        String name = mutation.site().name();
        List<String> scopes = mutation.type().stored().writeScopes();
        AdmissionChecks.Attempt attempt = persona -> Optional.of(mutation.send(persona, mutation.sample()));
        List<Check> checks = new ArrayList<>();
        if (!mutation.site().field().is(Trait.PUBLIC)) {
            checks.add(AdmissionChecks.token(name, attempt));
        }
        scopes.forEach(scope -> checks.add(AdmissionChecks.scope(cast, name, scope, scopes, attempt)));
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
                                        .map(answer -> naming(answer, key)))
                        .forEach(checks::add);
            }
        }
        return checks;
    }

    /** The rest of such an input is a guess, so a refusal counts only if it is about the ID. */
    private static Answer naming(Answer answer, String key) {
        answer.require(
                answer.errors().stream().anyMatch(error -> error.toString().contains(key)),
                "Expected an error that names " + key + ".");
        return answer;
    }

    private Optional<Answer> asAnyWriter(Mutation mutation, ObjectNode input) {
        return cast.readers().stream()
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
                () -> cast.readers().stream()
                                .filter(persona -> persona.mayWrite(mutation.type()))
                                .findFirst()
                                .flatMap(persona -> Optional.ofNullable(workshop.inputs(persona)
                                        .of(
                                                mutation.type(),
                                                mutation.inputs().stream()
                                                        .filter(Samples::needed)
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
                    Effects.needs(mutation) + ", hidden from another",
                    () -> workshop.rowOf(mutation.type())
                            .map(row -> hidden(mutation, row))
                            .orElse(0)));
        }
        return checks;
    }

    private int hidden(Mutation mutation, Made row) {
        int cases = 0;
        for (Persona persona : workshop.writers(row)) {
            if (Json.absent(
                    server.node(persona, mutation.type(), row.id(), "id").value())) {
                Answer answer = mutation.send(persona, workshop.naming(mutation, row));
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
                        Effects.needs(mutation),
                        () -> workshop.create(mutation)
                                .map(first -> duplicate(first, keys))
                                .orElse(0)));
            }
        }
        return checks;
    }

    private int duplicate(Made first, List<String> keys) {
        ObjectNode input = first.recipe().input().orElse(null);
        if (input == null || !keys.stream().allMatch(first.input()::has)) {
            return 0;
        }
        keys.forEach(key -> input.set(key, first.input().get(key)));
        Answer answer = workshop.send(first.recipe(), input);
        answer.refusal("BAD_REQUEST");
        answer.require(answer.errors().toString().contains("is already taken"), "Expected \"is already taken\".");
        return 1;
    }

    private int violate(Mutation mutation, Violation violation) {
        String key = violation.keys().get(0);
        Optional<Answer> sent = mutation.action() == Action.CREATE
                ? workshop.recipe(mutation)
                        .flatMap(recipe -> recipe.input()
                                .flatMap(input -> violation
                                        .value()
                                        .apply(recipe.inputs())
                                        .map(bad -> workshop.send(recipe, input.set(key, bad)))))
                : workshop.rowOf(mutation.type())
                        .flatMap(row -> violation
                                .value()
                                .apply(workshop.inputs(row.persona()))
                                .map(bad -> mutation.send(
                                        row.persona(),
                                        workshop.naming(mutation, row).set(key, bad))));
        Answer answer = sent.orElse(null);
        if (answer == null
                || answer.errors().stream()
                        .anyMatch(error ->
                                Answer.type(error).equals("PERMISSION_DENIED") && !mutation.succeeded(answer))) {
            return 0;
        }
        answer.refusal("BAD_REQUEST");
        answer.require(
                answer.errors().stream().anyMatch(error -> violation.toldBy(error.path("extensions"))),
                "Expected \"" + violation.message() + "\" under the key " + String.join(".", violation.keys()) + ".");
        return 1;
    }
}
