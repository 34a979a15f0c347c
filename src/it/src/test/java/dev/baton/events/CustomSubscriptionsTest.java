package dev.baton.events;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.baton.testing.App;
import dev.baton.testing.Database;
import dev.baton.testing.OnBothDatabases;
import dev.baton.testing.Socket;
import example.depot.DepotEvents;
import example.depot.EventFixture;
import example.depot.generated.Alarm;
import example.depot.generated.Depot;
import example.depot.generated.DepotChange;
import example.depot.generated.DepotRepository;
import example.depot.generated.SubscriptionAlarm;
import example.depot.generated.SubscriptionInspected;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Events that a team's Java publishes. */
@OnBothDatabases
class CustomSubscriptionsTest extends EventFixture {
    CustomSubscriptionsTest(Database database) {
        super(database);
    }

    @Test
    void aTeamsEventReachesItsTopicAfterCommitUnderFieldRules() {
        SubscriptionAlarm.Publisher alarms = app.bean(SubscriptionAlarm.Publisher.class);
        String query = "subscription($id: ID!) { alarm(id: $id) { text code depot { code } } }";
        try (Socket guard = Socket.with(app, app.token("{'sub': 'ann', 'roles': ['guard']}"))
                        .subscribe(query, "id", App.id("Depot", 1));
                Socket bob = Socket.of(app, "bob").subscribe(query, "id", App.id("Depot", 1))) {
            assertThatThrownBy(() -> system.transaction(inside -> {
                        alarms.publish(inside, "depot 1", new Alarm("undone", null, null));
                        throw new IllegalStateException("undo");
                    }))
                    .hasMessage("undo");
            alarms.publish(system, "depot 2", new Alarm("elsewhere", null, null));
            alarms.publish(system, "depot 1", new Alarm("$fire", 2L, "17"));
            assertThat(guard.data()).isEqualTo("{'alarm':{'text':'$fire','code':'17','depot':{'code':'anns'}}}");
            assertThat(bob.message()).contains("{'text':'$fire','code':null,'depot':null}");
        }
    }

    @Test
    void aTeamRefusesASubscriberAtFirstAndEventByEvent() {
        SubscriptionAlarm.Publisher alarms = app.bean(SubscriptionAlarm.Publisher.class);
        String query = "subscription($id: ID!) { alarm(id: $id) { text } }";
        try (Socket bob = Socket.of(app, "bob");
                Socket nobody = Socket.of(app, null)) {
            assertThat(nobody.start(query, "id", App.id("Depot", 1)).message()).contains("UNAUTHENTICATED");
            assertThat(bob.start(query, "id", App.id("Depot", 2)).message())
                    .contains("'type':'error'", "No such depot.");
            bob.subscribe(query, "id", App.id("Depot", 1)).subscribe("subscription { labelAdded { node { text } } }");
            app.bean(DepotRepository.class).update(system, 1L, new DepotChange().setPublic(false));
            alarms.publish(system, "depot 1", new Alarm("hidden now", null, null));
            app.as("ann", "mutation { createLabel(text: \"later\") { id } }").data();
            assertThat(bob.data()).contains("later");
        }
    }

    @Test
    void aRowIsSentOnlyToThoseWhoMayReadItWhoeverPublishesIt() {
        Map<Long, Depot> depots = app.bean(DepotRepository.class).loadAll(system, List.of(1L, 2L));
        try (Socket bob = Socket.of(app, "bob")
                .subscribe("subscription { inspected { code } }")
                .subscribe("subscription { byHand { code } }")) {
            for (long id : List.of(2L, 1L)) {
                app.bean(SubscriptionInspected.Publisher.class).publish(system, "all", id);
            }
            assertThat(bob.data()).isEqualTo("{'inspected':{'code':'open'}}");
            DepotEvents events = app.bean(DepotEvents.class);
            events.byHand.tryEmitNext(depots.get(2L)).orThrow();
            events.byHand.tryEmitNext(depots.get(1L)).orThrow();
            assertThat(bob.data()).isEqualTo("{'byHand':{'code':'open'}}");

            app.bean(DepotRepository.class).update(system, 2L, new DepotChange().setPublic(true));
            events.byHand.tryEmitNext(depots.get(2L)).orThrow();
            assertThat(bob.data()).isEqualTo("{'byHand':{'code':'anns'}}");
        }
    }
}
