package dev.baton.events;

import static org.assertj.core.api.Assertions.assertThat;

import dev.baton.testing.App;
import dev.baton.testing.Database;
import dev.baton.testing.OnBothDatabases;
import dev.baton.testing.Socket;
import example.depot.EventFixture;
import example.depot.generated.Crate;
import example.depot.generated.CrateChange;
import example.depot.generated.CrateRepository;
import example.depot.generated.DepotRepository;
import example.depot.generated.OperatorChange;
import example.depot.generated.OperatorRepository;
import example.depot.generated.types.Grade;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.junit.jupiter.api.Test;

/** The arguments and rules of {@code @on} subscriptions. */
@OnBothDatabases
class RowEventsTest extends EventFixture {
    RowEventsTest(Database database) {
        super(database);
    }

    @Test
    void aClearedReferenceIsAnUpdateAndArgumentsMayBePlainValues() {
        CrateRepository crates = app.bean(CrateRepository.class);
        crates.create(
                system,
                new CrateChange().setFromId(1L).setToId(2L).setName("low").setClassField(Grade.low));
        crates.create(
                system,
                new CrateChange().setFromId(1L).setToId(2L).setName("high").setClassField(Grade.high));
        try (Socket bob = Socket.of(app, "bob")
                .subscribe(
                        "subscription($from: ID) { crateChanged(fromId: $from, class: high) { name revision } }",
                        "from",
                        App.id("Depot", 1))) {
            app.bean(DepotRepository.class).delete(system, 2L);
            assertThat(bob.data()).isEqualTo("{'crateChanged':{'name':'high','revision':2}}");
        }
    }

    @Test
    void eachRowOfABatchIsAnEventInTheBatchsOrder() {
        CrateRepository crates = app.bean(CrateRepository.class);
        List<Crate> made = crates.createAll(
                system,
                List.of(
                        new CrateChange().setFromId(1L).setName("a"),
                        new CrateChange().setFromId(1L).setName("b")));
        Map<UUID, CrateChange> changes = new LinkedHashMap<>();
        changes.put(made.get(1).id(), new CrateChange().setName("first"));
        changes.put(made.get(0).id(), new CrateChange().setName("second"));
        try (Socket bob = Socket.of(app, "bob")
                .subscribe(
                        "subscription($from: ID) { crateChanged(fromId: $from) { name } }",
                        "from",
                        App.id("Depot", 1))) {
            crates.updateAll(system, changes);
            assertThat(bob.data()).isEqualTo("{'crateChanged':{'name':'first'}}");
            assertThat(bob.data()).isEqualTo("{'crateChanged':{'name':'second'}}");
        }
    }

    @Test
    void aPublicTypeNeedsNoTokenAndAFieldsOwnRuleHoldsForEachEvent() {
        String seen = "subscription { operatorSeen { name } }";
        try (Socket nobody = Socket.of(app, null).subscribe("subscription { labelAdded { node { text } } }");
                Socket bob = Socket.of(app, "bob").start(seen);
                Socket ann = Socket.of(app, "ann").subscribe(seen)) {
            assertThat(bob.message()).contains("You may not use Subscription.operatorSeen.");
            app.send(
                            app.token("{'sub': '" + UUID.randomUUID() + "', 'name': 'New'}"),
                            "mutation { createLabel(text: \"hi\") { id } }")
                    .data();
            assertThat(nobody.data()).isEqualTo("{'labelAdded':{'node':{'text':'hi'}}}");
            assertThat(ann.data()).isEqualTo("{'operatorSeen':{'name':'New'}}");

            app.bean(OperatorRepository.class).update(system, "ann", new OperatorChange().setLevel(1));
            app.as(UUID.randomUUID().toString(), "{ me { id } }").data();
            assertThat(ann.message()).contains("'type':'error'", "PERMISSION_DENIED");
        }
    }
}
