package dev.baton.codegen.contract;

import dev.baton.codegen.contract.SchemaUnderTest.SchemaField;
import dev.baton.internal.model.Field;
import dev.baton.internal.model.ObjectType;
import dev.baton.internal.model.Operand;
import dev.baton.internal.model.Order;
import dev.baton.internal.model.Rule;
import dev.baton.internal.model.Source;
import dev.baton.model.Action;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;

/** A row that one persona's list holds and another's leaves out is hidden from the other on every path. */
record HidingChecks(Server server, Personas personas, ReachableRows reachable, Contract.Options options) {
    Stream<Check> all() {
        SchemaUnderTest subject = server.subject();
        return subject.model.storedTypes().stream()
                .filter(type -> !type.stored().rule(Action.READ).equals(new Rule.Always(true)))
                .filter(type -> subject.nodes().contains(type) || !lookups(type).isEmpty())
                .map(type -> new Check(
                        "hidden",
                        type.name(),
                        "left out of a list is hidden by ID too",
                        "a listed " + type.name() + " that one persona sees and another does not",
                        () -> personas.readers().stream()
                                .filter(persona -> persona.mayRead(type))
                                .mapToInt(persona -> check(type, persona))
                                .sum()));
    }

    private int check(ObjectType type, Persona persona) {
        Set<String> hidden = new HashSet<>();
        for (SchemaField site : server.subject().rowFields(Source.Connection.class)) {
            Field inverse = server.subject().inverse(site);
            // Behind a guarded reference or a hidden join row, a list leaves out rows that are readable.
            if (!server.subject().target(site).equals(type)
                    || site.field().through() != null
                    || (inverse != null && inverse.guarded())) {
                continue;
            }
            List<Listing> listings = reachable.listings(site);
            Set<String> asked = listings.stream()
                    .filter(listing -> listing.persona().equals(persona))
                    .flatMap(listing -> listing.ids().stream())
                    .collect(Collectors.toCollection(HashSet::new));
            int limit = asked.size() + options.maxRows();
            for (Listing listing : listings) {
                for (Row row : listing.rows()) {
                    if (asked.size() < limit && !hidden.contains(row.id()) && asked.add(row.id())) {
                        leftOut(persona, listing, row).ifPresent(list -> {
                            requireHidden(persona, row, list);
                            hidden.add(row.id());
                        });
                    }
                }
            }
        }
        return hidden.size();
    }

    /** The request that shows the persona's own list to lack a row of another's; empty when none does. */
    private Optional<Exchange> leftOut(Persona persona, Listing listing, Row row) {
        Row parent = listing.parent();
        for (Listing own : reachable.listings(listing.site())) {
            if (own.persona().equals(persona)
                    && own.complete()
                    && own.parentId().equals(listing.parentId())) {
                return own.ids().contains(row.id())
                        ? Optional.empty()
                        : Optional.of(own.firstPage().exchange());
            }
        }
        if (!row.origin().hasScopesFor(persona)) {
            return Optional.empty();
        }
        if (parent != null) {
            Answer owner = server.select(persona, parent.shortestRoute(), "id");
            if (!owner.value().path("id").asString("").equals(parent.id())) {
                boolean follows = server.subject().nodes().contains(parent.type())
                        && demandsParent(
                                row.type().stored().rule(Action.READ),
                                Objects.requireNonNull(server.subject().inverse(listing.site())));
                return follows ? Optional.of(owner.exchange()) : Optional.empty();
            }
        }
        // Read on from the row's place in the order. If a later row or none comes next, the list leaves this row out.
        Order order = row.type().stored().defaultOrder();
        Answer place = server.select(persona, row.origin(), "id " + order.field());
        boolean passed = Json.absent(place.value())
                || (ValueOrder.shown(row.type(), order)
                        && ValueOrder.compareRows(row.type(), order, row.value(), place.value()) < 0);
        return passed && place.errors().isEmpty() ? Optional.of(place.exchange()) : Optional.empty();
    }

    /** Whether a rule holds only where {@code can(READ, parent)} does. Otherwise a hidden parent's rows may be open. */
    private static boolean demandsParent(Rule rule, Field parent) {
        return rule.accept(new Rule.Visitor<Boolean>() {
            @Override
            public Boolean visitAlways(Rule.Always always) {
                return false;
            }

            @Override
            public Boolean visitAnd(Rule.And and) {
                return and.terms().stream().anyMatch(term -> demandsParent(term, parent));
            }

            @Override
            public Boolean visitOr(Rule.Or or) {
                return or.terms().stream().allMatch(term -> demandsParent(term, parent));
            }

            @Override
            public Boolean visitNot(Rule.Not not) {
                return false;
            }

            @Override
            public Boolean visitCompare(Rule.Compare compare) {
                return false;
            }

            @Override
            public Boolean visitHasRole(Rule.HasRole has) {
                return false;
            }

            @Override
            public Boolean visitHasScope(Rule.HasScope has) {
                return false;
            }

            @Override
            public Boolean visitFollow(Rule.Follow follow) {
                return follow.id().equals(new Operand.Path(Rule.SELF, List.of(parent.path())))
                        && follow.body().equals(new Rule.Can(follow.binder(), follow.type(), Action.READ));
            }

            @Override
            public Boolean visitExists(Rule.Exists exists) {
                return false;
            }

            @Override
            public Boolean visitAny(Rule.Any any) {
                return false;
            }

            @Override
            public Boolean visitNamed(Rule.Named named) {
                return false;
            }

            @Override
            public Boolean visitCan(Rule.Can can) {
                return false;
            }
        });
    }

    private void requireHidden(Persona persona, Row row, Exchange list) {
        String problem = row.id() + " is not in the list of " + persona + ", but ";
        JsonNode id = Json.text(row.id());
        Map<String, Answer> answers = new LinkedHashMap<>();
        if (server.subject().nodes().contains(row.type())) {
            answers.put("node", server.call(persona, Route.QUERY, "node", Json.object("id", id), "id"));
            answers.put("nodes", server.call(persona, Route.QUERY, "nodes", Json.object("ids", Json.list(id)), "id"));
        }
        lookups(row.type())
                .forEach(name ->
                        answers.put(name, server.call(persona, Route.QUERY, name, Json.object("id", id), "id")));
        answers.forEach((field, answer) -> {
            if (!answer.denied()
                    && (!answer.errors().isEmpty() || answer.value().findValue("id") != null)) {
                throw new ContractFailure(
                        problem + field + " does not answer as it would for a missing row.", answer.exchange(), list);
            }
        });
        Row elsewhere = reachable.row(persona, row.id());
        if (elsewhere != null) {
            throw new ContractFailure(problem + "another field shows it.", elsewhere.exchange(), list);
        }
    }

    /** The root fields that find a row of the type by its ID alone. */
    private List<String> lookups(ObjectType type) {
        SchemaUnderTest subject = server.subject();
        return subject.rowFields(Source.Lookup.class).stream()
                .filter(site -> site.root() && subject.target(site).equals(type))
                .filter(site -> ((Source.Lookup) site.field().source()).keys().contains(List.of("id")))
                .map(site -> site.field().name())
                .filter(name -> subject.arguments("Query", name).stream()
                        .noneMatch(argument -> SampleArguments.needed(argument)
                                && !argument.getName().equals("id")))
                .toList();
    }
}
