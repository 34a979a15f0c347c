package dev.baton.write;

import static org.assertj.core.api.Assertions.assertThat;

import dev.baton.internal.write.Edit;
import dev.baton.testing.Database;
import dev.baton.testing.OnBothDatabases;
import example.depot.RackFixture;
import example.depot.generated.TallyChange;
import example.depot.generated.TallyRepository;
import java.util.List;
import java.util.stream.Stream;
import org.bson.BsonDocument;
import org.bson.BsonInt32;
import org.bson.BsonString;
import org.junit.jupiter.api.Test;

/** Writes of many rows whose hooks or rules see the earlier ones. */
@OnBothDatabases
class RowByRowTest extends RackFixture {
    private final TallyRepository tallies;

    RowByRowTest(Database database) {
        super(database);
        tallies = app.bean(TallyRepository.class);
    }

    private static List<TallyChange> named(String... names) {
        return Stream.of(names).map(name -> new TallyChange().setName(name)).toList();
    }

    @Test
    void eachRowsHooksSeeTheRowsBeforeIt() {
        tallies.createAll(op, named("a", "b"));
        assertThat(hookCalls).containsExactly("before a among 0", "created a", "before b among 1", "created b");
    }

    @Test
    void everyRowThatAHookOrAnIndexRefusesIsReported() {
        assertThat(fieldErrors(() -> tallies.createAll(op, named("rude", "a", "a", "b", "rude"))))
                .containsExactly("0 name is rude", "2 name is already taken", "4 name is rude");
    }

    @Test
    void anEditSeesWhatTheHookOfAnEarlierRowWrote() {
        app.insert(
                "tallies",
                "{_id: 'top', name: 'top', total: 0}",
                "{_id: 'low', name: 'low', total: 0, aboveId: 'top'}");
        List<Edit> edits = Stream.of("low", "top")
                .map(id -> new Edit(
                        new BsonString(id),
                        row -> new BsonDocument(
                                "total", new BsonInt32(row.getInt32("total").getValue() + 10))))
                .toList();
        write(writer -> writer.updateAll(type("Tally"), edits));
        assertThat(tallies.load(op, "top").orElseThrow().total()).isEqualTo(11);
    }

    @Test
    void aRowThatAnEarlierCascadeTookIsNotMissed() {
        app.insert(
                "tallies",
                "{_id: 'top', name: 'top'}",
                "{_id: 'low', name: 'low', aboveId: 'top'}",
                "{_id: 'other', name: 'other'}");
        tallies.deleteAll(op, List.of("top", "low", "other", "top"));
        assertThat(stored("tallies", "{}")).isEmpty();
        assertThat(hookCalls).containsExactly("deleted top", "deleted other");
    }

    @Test
    void aRuleSeesTheEarlierRowsOfItsList() {
        assertThat(app.mutate("op", "createRack", "slots: [{closing: true}, {closing: false}]", "id")
                        .problem())
                .isEqualTo("PERMISSION_DENIED at createRack: You may not create this Slot.");
        assertThat(stored("slots", "{}")).isEmpty();
        assertThat(app.mutate("op", "createRack", "slots: [{closing: false}, {closing: true}]", "slots { totalCount }")
                        .value("createRack.slots.totalCount"))
                .isEqualTo(2);
    }
}
