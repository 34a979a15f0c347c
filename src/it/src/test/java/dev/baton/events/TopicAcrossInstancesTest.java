package dev.baton.events;

import static org.assertj.core.api.Assertions.assertThat;

import dev.baton.data.Contexts;
import dev.baton.testing.App;
import dev.baton.testing.Database;
import dev.baton.testing.Socket;
import example.depot.DepotApplication;
import example.depot.generated.Alarm;
import example.depot.generated.SubscriptionAlarm;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Two instances on one replica set. */
class TopicAcrossInstancesTest {
    @Test
    void aTeamsEventReachesEachInstanceOnce() {
        List<String> settings = Database.REAL.settings();
        String query = "subscription($id: ID!) { alarm(id: $id) { text } }";
        try (App one = new App(List.of(DepotApplication.class), settings);
                App other = new App(List.of(DepotApplication.class), settings)) {
            one.insert("depots", "{_id: 1, code: 'open', public: true}");
            try (Socket here = Socket.of(one, "bob").subscribe(query, "id", App.id("Depot", 1));
                    Socket there = Socket.of(other, "bob").subscribe(query, "id", App.id("Depot", 1))) {
                publish(one, "first");
                publish(other, "second");
                for (Socket socket : List.of(here, there)) {
                    assertThat(List.of(socket.data(), socket.data()))
                            .containsExactly("{'alarm':{'text':'first'}}", "{'alarm':{'text':'second'}}");
                }
            }
        }
    }

    private static void publish(App app, String text) {
        app.bean(SubscriptionAlarm.Publisher.class)
                .publish(app.bean(Contexts.class).system(), "depot 1", new Alarm(text, null, null));
    }
}
