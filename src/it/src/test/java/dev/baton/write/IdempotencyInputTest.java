package dev.baton.write;

import static org.assertj.core.api.Assertions.assertThat;

import dev.baton.testing.Answer;
import dev.baton.testing.App;
import dev.baton.testing.Database;
import example.depot.DepotApplication;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class IdempotencyInputTest {
    private static Answer create(App app, String key, String input) {
        return app.post(
                "/graphql",
                App.body("mutation { createInvoice(input: {" + input + "}) { id } }"),
                "Authorization",
                "Bearer " + app.token("{'sub': 'op'}"),
                "Idempotency-Key",
                key);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            rawData: {n: 1}      | rawData: {n: "1"}
            rawData: [true]      | rawData: ["true"]
            rawData: 1.5         | rawData: "1.5"
            period: "2026-01"    | period: "2026-02"
            """)
    void valuesThatOnlyLookAlikeAreDifferentRequests(String first, String second) {
        App app = App.empty(DepotApplication.class, Database.EMBEDDED);
        Object id = create(app, "key", first).value("createInvoice.id");
        assertThat(create(app, "key", second).problem()).contains("was used for another mutation or input");
        assertThat(create(app, "key", first).value("createInvoice.id")).isEqualTo(id);
    }
}
