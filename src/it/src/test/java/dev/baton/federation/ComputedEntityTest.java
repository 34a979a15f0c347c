package dev.baton.federation;

import static org.assertj.core.api.Assertions.assertThat;

import dev.baton.testing.App;
import dev.baton.testing.Database;
import example.depot.DepotApplication;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;

/** {@code now} and {@code @computed} hold for a gateway as for a client. */
class ComputedEntityTest {
    private final App app = App.empty(DepotApplication.class, Database.EMBEDDED, "baton.federation.enabled=true");

    private static String oid(int number) {
        return "{$oid: '%024x'}".formatted(number);
    }

    private String entities(String market) {
        IntFunction<String> key =
                n -> "{__typename: \"Bulletin\", id: \"" + App.id("Bulletin", "%024x".formatted(n)) + "\"}";
        String keys = key.apply(1) + key.apply(2);
        String token = app.token("{'sub': 'op', 'claims': {'market': '" + market + "'}}");
        return app.send(token, "{ _entities(representations: [" + keys + "]) { ... on Bulletin { wareTitle } } }")
                .data();
    }

    @Test
    void aRowIsHiddenUntilItsTimeAndComputesOnlyFromReadableRows() {
        app.insert("wares", "{_id: " + oid(9) + ", market: 'north', slug: 'tea', title: 'Tea'}");
        app.insert(
                "bulletins",
                "{_id: " + oid(1) + ", showAt: {$date: '2020-01-01T00:00:00Z'}, wareId: " + oid(9) + "}",
                "{_id: " + oid(2) + ", showAt: {$date: '2999-01-01T00:00:00Z'}, wareId: " + oid(9) + "}");

        assertThat(entities("north")).isEqualTo("{'_entities':[{'wareTitle':'Tea'},null]}");
        assertThat(entities("south")).isEqualTo("{'_entities':[{'wareTitle':null},null]}");
    }
}
