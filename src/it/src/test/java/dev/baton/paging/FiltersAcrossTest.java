package dev.baton.paging;

import static org.assertj.core.api.Assertions.assertThat;

import dev.baton.testing.Answer;
import dev.baton.testing.App;
import dev.baton.testing.Database;
import dev.baton.testing.OnBothDatabases;
import example.depot.Rows;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

@OnBothDatabases
class FiltersAcrossTest {
    private final Database database;

    FiltersAcrossTest(Database database) {
        this.database = database;
    }

    /** Each case is run with the related rows listed in the filter, and again with so many more that MongoDB joins them. */
    @Test
    void aFilterSeesOnlyTheRelatedRowsThatTheCallerMayRead() {
        String cases = """
            tours    | stops: {some: {name: {eq: "Bergen"}}}                        | coast
            tours    | stops: {some: {name: {eq: "Area 51"}}}                       |
            tours    | stops: {none: {name: {eq: "Area 51"}}}                       | a-road b-road coast empty
            tours    | not: {stops: {some: {}}}                                     | empty
            tours    | stops: {every: {name: {eq: "Oslo"}}}                         | a-road b-road empty
            tours    | stops: {some: {name: {ne: "Oslo"}}}                          | coast
            tours    | stops: {some: {code: {eq: "x"}}}                             |
            tours    | stops: {some: {not: {code: {eq: "x"}}}}                      |
            tours    | calls: {some: {name: {ne: "Oslo"}}}                          | coast
            tours    | vehicle: {name: {ne: "big"}}                                 | b-road
            tours    | not: {vehicle: {}}                                           | a-road empty
            stops    | tours: {some: {}}                                            | Oslo Bergen
            stops    | tours: {none: {name: {ne: "coast"}}}                         | Bergen Alta
            stops    | tours: {some: {stops: {some: {name: {ne: "Oslo"}}}}}         | Oslo Bergen
            crews    | members: {some: {}}                                          | red blue
            crews    | members: {none: {}}                                          | covert
            crews    | vehicles: {some: {name: {eq: "odd"}}}                        |
            crews    | vehicles: {some: {}}                                         | red
            clients  | invoices: {some: {amountDue: {lt: 1}}}                       | Acme Bolt
            clients  | invoices: {every: {amountDue: {lt: 1}}}                      | Bolt
            clients  | brokered: {some: {amountDue: {lt: 1}}}                       | Acme
            clients  | copied: {some: {amountDue: {lt: 6}}}                         | Bolt
            clients  | invoices: {some: {agent: {name: {ne: "Acme"}}}}              | Acme
            clients  | copied: {some: {client: {name: {ne: "Bolt"}}}}               | Acme Bolt
            clients  | copied: {some: {not: {client: {}}}}                          | Bolt
            clients  | invoices: {some: {copies: {some: {name: {ne: "Acme"}}}}}     | Acme
            """;
        App app = Rows.app(database);
        check(app, cases);
        if (database == Database.REAL) {
            crowd(app);
            assertThat(check(app, cases)).as("cases that took a $lookup").isGreaterThan(15);
        }
    }

    @Test
    void aRelatedTypesScopeIsDemanded() {
        App app = Rows.app(database);
        assertThat(app.send(
                                app.token("{'sub': 'op', 'scope': ''}"),
                                "{ crews(filter: {members: {none: {}}}) { totalCount } }")
                        .problem())
                .contains("Reading Seat needs the scope 'crew'.");
    }

    @Test
    void oneCrossingCostsOneCommandForAllParents() {
        App app = Rows.app(database);
        app.as("op", "{ __typename }");
        Answer answer =
                app.as("op", "{ stops { nodes { tours(filter: {vehicle: {name: {eq: \"big\"}}}) { totalCount } } } }");
        assertThat(answer.list("stops.nodes[*].tours.totalCount")).containsExactly(1, 1, 0);
        assertThat(answer.commandNames()).containsExactly("find stops", "find vehicles", "aggregate tours");
    }

    @Test
    void crossingsAreBoundedInDepthAndNumber() {
        App app = Rows.app(database);
        app.as("op", "{ __typename }");
        Answer deep = app.as(
                "op",
                "{ tours(filter: " + "{stops: {some: {tours: {some: ".repeat(5) + "{name: {eq: \"x\"}}"
                        + "}}}}".repeat(5) + ") { totalCount } }");
        assertThat(deep.problem()).contains("a filter at most 10 deep");
        Answer wide = app.as("op", "{ tours(filter: {or: [" + "{vehicle: {}}".repeat(11) + "]}) { totalCount } }");
        assertThat(wide.problem()).contains("at most 10 conditions on other rows");
        assertThat(wide.commandNames()).isEmpty();
        assertThat(app.as("op", "{ tours(filter: {stops: {some: null}}) { totalCount } }")
                        .problem())
                .contains("filter.stops.some");
    }

    /** Rows that match most of the inner filters, and are tied to nothing. Their names keep them out of the answers. */
    private static void crowd(App app) {
        Map.of(
                        "stops",
                        "closed: false",
                        "tours",
                        "private: false",
                        "vehicles",
                        "kind: 'truck'",
                        "clients",
                        "secret: false",
                        "invoices",
                        "amount_due: 0",
                        "seats",
                        "undercover: false",
                        "operators",
                        "level: 0")
                .forEach((collection, fields) -> app.insert(
                        collection,
                        IntStream.range(100, 1101)
                                .mapToObj(i -> "{_id: " + i + ", name: '~', plate: '" + i + "', " + fields + "}")
                                .toArray(String[]::new)));
    }

    private static int check(App app, String cases) {
        int joined = 0;
        for (String line : cases.lines().toList()) {
            String[] parts = line.split("\\|", -1);
            Answer answer = app.as(
                    "op",
                    "{ rows: " + parts[0] + "(filter: {name: {lt: \"~\"}, " + parts[1]
                            + "}) { totalCount nodes { name } } }");
            List<Object> names = answer.list("rows.nodes[*].name");
            assertThat(names.stream().map(String::valueOf).collect(Collectors.joining(" ")))
                    .as(line)
                    .isEqualTo(parts[2].strip());
            assertThat(answer.value("rows.totalCount")).as(line).isEqualTo(names.size());
            joined += answer.commands().toString().contains("$lookup") ? 1 : 0;
        }
        return joined;
    }
}
