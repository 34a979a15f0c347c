package dev.baton.write;

import static org.assertj.core.api.Assertions.assertThat;

import com.netflix.graphql.types.errors.ErrorType;
import dev.baton.internal.model.IfExists;
import dev.baton.internal.write.Draft;
import dev.baton.testing.App;
import dev.baton.testing.Database;
import dev.baton.testing.OnBothDatabases;
import example.depot.RackFixture;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import org.bson.BsonDocument;
import org.bson.BsonValue;
import org.junit.jupiter.api.Test;

/** Creates that keep or update the row which has their key. */
@OnBothDatabases
class IfExistsTest extends RackFixture {
    private static final List<IfExists> UPSERTS = List.of(IfExists.KEEP, IfExists.UPDATE);

    IfExistsTest(Database database) {
        super(database);
    }

    private List<BsonDocument> upsert(IfExists ifExists, String type, String... values) {
        return write(writer -> writer.createAll(drafts(type, values), ifExists));
    }

    private BsonDocument upsertOne(IfExists ifExists, String type, String values) {
        return write(writer -> writer.create(drafts(type, values).get(0), ifExists));
    }

    @Test
    void keepWritesNothingAndRunsNoHook() {
        app.insert("tallies", "{_id: 'a', name: 'a', total: 1}");
        assertThat(app.commandsOf(() -> assertThat(upsertOne(IfExists.KEEP, "Tally", "{name: 'a', total: 2}"))
                        .isEqualTo(BsonDocument.parse("{_id: 'a', name: 'a', total: 1}"))))
                .isSubsetOf("find", "commitTransaction");
        assertThat(hookCalls).isEmpty();
    }

    @Test
    void updateChangesTheGivenFieldsByIdOrIndexAndRunsHooksInOrder() {
        app.insert("tallies", "{_id: 'a', name: 'a', total: 1}", "{_id: 'c', name: 'c', total: 1}");
        upsert(IfExists.UPDATE, "Tally", "{_id: 'a', total: 2}", "{name: 'b'}", "{name: 'c', total: 2}");
        assertThat(hookCalls).containsExactly("updated a", "before b among 2", "created b", "updated c");
        assertThat(stored("tallies", "{total: 2}"))
                .extracting(row -> row.getString("name").getValue())
                .containsExactlyInAnyOrder("a", "c");
    }

    @Test
    void aThousandRowsTakeFewCommandsAndComeBackInOrder() {
        parts.createAll(op, times(500, i -> part(1, "p" + 2 * i).setNote("old")));
        String[] values =
                times(1000, i -> "{rackId: 1, sku: 'p" + i + "', stock: 7}").toArray(String[]::new);
        List<String> commands = app.commandsOf(() -> assertThat(upsert(IfExists.UPDATE, "Part", values))
                .extracting(row -> row.getString("sku").getValue())
                .isEqualTo(times(1000, i -> "p" + i)));
        assertThat(commands).hasSizeLessThanOrEqualTo(MOST_COMMANDS);
        assertThat(stored("parts", "{stock: 7, note: 'old', revision: 2}")).hasSize(500);
        assertThat(stored("parts", "{stock: 7, revision: 1}")).hasSize(500);
    }

    @Test
    void aFieldThatTheServerSetsIsPartOfTheKey() {
        app.insert("racks", "{_id: 5, keeperId: 'boss', bay: 1, shown: true}");
        BsonDocument first = upsertOne(IfExists.KEEP, "Rack", "{bay: 1}");
        assertThat(first.getString("keeperId").getValue()).isEqualTo("op");
        assertThat(upsertOne(IfExists.KEEP, "Rack", "{bay: 1}")).isEqualTo(first);
    }

    @Test
    void aHiddenRowIsTaken() {
        for (IfExists ifExists : UPSERTS) {
            assertThat(fieldErrors(() -> upsertOne(ifExists, "Rack", "{code: 'four'}")))
                    .containsExactly("code is already taken");
            assertThat(fieldErrors(() -> upsert(ifExists, "Rack", "{code: 'one'}", "{code: 'four'}", "{_id: 4}")))
                    .containsExactly("1 code is already taken", "2 id is already taken");
        }
    }

    @Test
    void aKeyThatTheCallerMayNotReadDoesNotFindItsRow() {
        given(part(3, "shown").setContext(new BigDecimal("1.50")));
        assertThat(fieldErrors(() ->
                        upsertOne(IfExists.KEEP, "Part", "{rackId: 1, sku: 'new', context: {$numberDecimal: '1.5'}}")))
                .containsExactly("context is already taken");
    }

    @Test
    void anUpdateNeedsItsRule() {
        assertThat(refused(() -> upsert(IfExists.UPDATE, "Rack", "{code: 'new'}", "{code: 'three', shown: false}"))
                        .type())
                .isEqualTo(ErrorType.PERMISSION_DENIED);
    }

    @Test
    void repeatedKeysAndTheFaultsOfNewAndOldRowsAreReportedTogether() {
        given(part(1, "old"));
        for (IfExists ifExists : UPSERTS) {
            assertThat(fieldErrors(() -> upsert(
                            ifExists,
                            "Part",
                            "{rackId: 1, sku: 'old', stock: -1}",
                            "{rackId: 1, sku: 'new'}",
                            "{rackId: 1, sku: 'x'}",
                            "{rackId: {$numberLong: '1'}, sku: 'new'}",
                            "{rackId: 1, sku: 'old'}")))
                    .containsExactly(
                            "0 stock must be greater than or equal to 0",
                            "2 sku is too short",
                            "3 sku is repeated",
                            "4 sku is repeated");
        }
    }

    @Test
    void nestedRowsAreCreatedOnlyUnderANewRow() {
        Draft rack = new Draft(
                type("Rack"), BsonDocument.parse("{code: 'one'}"), Map.of("parts", drafts("Part", "{sku: 'aa'}")));
        assertThat(fieldErrors(() -> write(writer -> writer.create(rack, IfExists.UPDATE))))
                .containsExactly("parts cannot be given for a row that exists");
        write(writer -> writer.create(rack, IfExists.KEEP));
        assertThat(stored("parts", "{}")).isEmpty();
    }

    @Test
    void concurrentUpsertsOfOneKeyLeaveOneRowAndNoError() {
        for (IfExists ifExists : UPSERTS) {
            String key = "{name: '" + ifExists + "'}";
            List<BsonValue> ids =
                    App.race(30, i -> upsertOne(ifExists, "Tally", key).get("_id"));
            assertThat(stored("tallies", key)).hasSize(1);
            assertThat(ids).containsOnly(stored("tallies", key).get(0).get("_id"));
        }
    }
}
