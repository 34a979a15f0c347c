package dev.baton.codegen.contract;

import dev.baton.codegen.contract.SchemaUnderTest.SchemaField;
import dev.baton.internal.model.Field;
import dev.baton.internal.model.Source;
import dev.baton.internal.model.Trait;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import tools.jackson.databind.node.ObjectNode;

/** A filtered connection holds exactly those of its rows whose values meet the filter. */
record FilterChecks(Server server, ReachableRows reachable, Contract.Options options) {
    Stream<Check> all() {
        List<Check> checks = new ArrayList<>();
        for (SchemaField site : server.subject().rowFields(Source.Connection.class)) {
            List<Field> fields = server.subject().target(site).fields().stream()
                    .filter(field -> field.is(Trait.FILTER))
                    .toList();
            for (Field field : fields) {
                checks.add(new Check(
                        "filter",
                        site.name(),
                        "on " + field.key() + " agrees with the rows",
                        "a row there that shows its " + field.name(),
                        () -> single(site, field)));
            }
            if (!fields.isEmpty()) {
                checks.add(new Check(
                        "filter",
                        site.name(),
                        "with and, or and not agrees with the rows",
                        "a row there that shows a filter's field",
                        () -> combined(site, fields)));
            }
        }
        return checks.stream();
    }

    private int single(SchemaField site, Field field) {
        int cases = 0;
        for (Listing listing : reachable.longest(site)) {
            for (FilterCase condition : conditions(listing, field)) {
                compare(listing, condition);
                compare(listing, condition.negated());
                cases += 2;
            }
        }
        return cases;
    }

    /**
     * Combines only fields without rules. {@link #single} tests the others, as it is clear there what a denied value
     * matches.
     */
    private int combined(SchemaField site, List<Field> fields) {
        int cases = 0;
        for (Listing listing : reachable.longest(site)) {
            List<FilterCase> conditions = fields.stream()
                    .filter(field -> !field.guarded())
                    .flatMap(
                            field -> conditions(listing, field).stream().skip(1).limit(2))
                    .toList();
            for (int i = 0; i + 1 < conditions.size() && i < 3; i++) {
                FilterCase one = conditions.get(i);
                FilterCase other = conditions.get(i + 1);
                compare(listing, one.joined("and", other));
                compare(listing, one.joined("or", other));
                compare(listing, one.negated().joined("or", other).negated());
                cases += 3;
            }
        }
        return cases;
    }

    private static List<FilterCase> conditions(Listing listing, Field field) {
        return FilterCase.operands(field, listing.rows()).isEmpty() ? List.of() : FilterCase.on(field, listing.rows());
    }

    private void compare(Listing listing, FilterCase condition) {
        ObjectNode start = Json.object("filter", condition.filter()).put("first", options.pageSize());
        if (!listing.complete()) {
            start.put("before", listing.boundary());
        }
        PageWalk walk = PageWalk.of(
                arguments -> server.call(
                        listing.persona(),
                        listing.route(),
                        listing.site().field().name(),
                        arguments,
                        PageWalk.selection(server.subject().on(server.subject().target(listing.site()), "id"))),
                start,
                listing.rows().size());
        List<String> ids = walk.ids();
        List<String> expected = listing.rows().stream()
                .filter(row -> condition.matches(row).orElse(ids.contains(row.id())))
                .map(Row::id)
                .toList();
        if (!ids.equals(expected)) {
            throw new ContractFailure(
                    "The rows that meet " + Json.brief(condition.filter()) + " are " + expected
                            + ", but the filter gives " + ids + ".",
                    walk.first().exchange(),
                    listing.firstPage().exchange());
        }
        if (listing.complete()) {
            PagingChecks.requireCount(walk.first(), ids.size());
        }
    }
}
