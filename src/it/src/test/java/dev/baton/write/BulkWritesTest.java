package dev.baton.write;

import static org.assertj.core.api.Assertions.assertThat;

import com.mongodb.client.model.IndexOptions;
import com.netflix.graphql.types.errors.ErrorType;
import dev.baton.error.ApiException;
import dev.baton.internal.model.IfExists;
import dev.baton.internal.write.Draft;
import dev.baton.internal.write.Edit;
import dev.baton.testing.Answer;
import dev.baton.testing.App;
import dev.baton.testing.Database;
import dev.baton.testing.OnBothDatabases;
import example.depot.RackFixture;
import example.depot.generated.Part;
import example.depot.generated.PartChange;
import example.depot.generated.Rack;
import example.depot.generated.RackChange;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.bson.BsonDocument;
import org.bson.BsonInt32;
import org.bson.BsonObjectId;
import org.bson.types.ObjectId;
import org.junit.jupiter.api.Test;

/** Creates, updates and deletes of many rows that have no hooks. */
@OnBothDatabases
class BulkWritesTest extends RackFixture {
    BulkWritesTest(Database database) {
        super(database);
    }

    private static Map<ObjectId, PartChange> changes(List<Part> rows, PartChange... changes) {
        Map<ObjectId, PartChange> byId = new LinkedHashMap<>();
        for (int i = 0; i < changes.length; i++) {
            byId.put(rows.get(i).id(), changes[i]);
        }
        return byId;
    }

    private static Edit addToStock(Part part, int by) {
        return new Edit(
                new BsonObjectId(part.id()),
                row -> new BsonDocument(
                        "stock", new BsonInt32(row.getInt32("stock").getValue() + by)));
    }

    @Test
    void aThousandRowsTakeFewCommandsToCreateUpdateAndDelete() {
        List<Part> made = new ArrayList<>();
        assertThat(app.commandsOf(() -> made.addAll(parts.createAll(op, times(1000, i -> part(1 + i % 2, "p" + i))))))
                .hasSizeLessThanOrEqualTo(MOST_COMMANDS);
        assertThat(made).extracting(Part::sku).isEqualTo(times(1000, i -> "p" + i));
        assertThat(stored("parts", "{revision: 1}")).hasSize(1000);

        Map<ObjectId, PartChange> moves = new LinkedHashMap<>();
        made.forEach(row -> moves.put(row.id(), part(3 - row.rackId(), row.sku() + "x")));
        assertThat(app.commandsOf(() -> parts.updateAll(op, moves))).hasSizeLessThanOrEqualTo(MOST_COMMANDS);
        assertThat(stored("parts", "{revision: 2}")).hasSize(1000);
        assertThat(stored("parts", "{sku: 'p0x', rackId: 2}")).hasSize(1);

        assertThat(app.commandsOf(() -> parts.deleteAll(op, moves.keySet()))).hasSizeLessThanOrEqualTo(MOST_COMMANDS);
        assertThat(stored("parts", "{}")).isEmpty();
    }

    @Test
    void wholeNumberIdsAreTakenTogetherAndPassThoseThatAreGiven() {
        List<Rack> made = new ArrayList<>();
        List<RackChange> changes = times(1000, i -> i == 999 ? new RackChange().setId(7L) : new RackChange());
        assertThat(app.commandsOf(() -> made.addAll(racks.createAll(op, changes))))
                .hasSizeLessThanOrEqualTo(MOST_COMMANDS);
        assertThat(made)
                .extracting(Rack::id)
                .doesNotHaveDuplicates()
                .startsWith(8L, 9L)
                .endsWith(1006L, 7L);
    }

    @Test
    void aThousandNestedRowsTakeFewCommands() {
        String create = "mutation($input: NewRack!) { createRack(input: $input) { parts { totalCount } } }";
        Answer answer = app.as("op", create, "input", Map.of("parts", times(1000, i -> Map.of("sku", "p" + i))));
        assertThat(answer.value("createRack.parts.totalCount")).isEqualTo(1000);
        assertThat(answer.commandNames()).hasSizeLessThanOrEqualTo(MOST_COMMANDS);
    }

    @Test
    void theRowsNestedUnderManyParentsAreOneBatch() {
        List<Draft> drafts = times(
                200,
                i -> new Draft(
                        type("Rack"),
                        new BsonDocument(),
                        Map.of("parts", drafts("Part", "{sku: 'aa'}", "{sku: 'bb'}", "{sku: 'cc'}", "{sku: 'dd'}"))));
        assertThat(app.commandsOf(() -> write(writer -> writer.createAll(drafts, IfExists.FAIL))))
                .hasSizeLessThanOrEqualTo(MOST_COMMANDS);
        assertThat(stored("parts", "{}")).hasSize(800);
        assertThat(stored("parts", "{rackId: 204}")).hasSize(4);
    }

    @Test
    void aDeleteOfManyRowsCascadesOnce() {
        List<Long> ids = racks.createAll(op, times(500, i -> new RackChange())).stream()
                .map(Rack::id)
                .toList();
        parts.createAll(op, times(500, i -> part(ids.get(i), "pp")));
        given(part(1, "stays").setSpareIds(List.of(ids.get(0), 2L)));
        assertThat(app.commandsOf(() -> racks.deleteAll(op, ids))).hasSizeLessThanOrEqualTo(MOST_COMMANDS);
        assertThat(parts.page(op, parts.first(9)).rows())
                .extracting(Part::spareIds)
                .containsExactly(List.of(2L));
    }

    @Test
    void anImportReportsEveryBadRowAtOnce() {
        Part old = given(part(1, "old")).get(0);
        assertThat(fieldErrors(() -> parts.createAll(
                        op,
                        List.of(
                                part(1, "fine"),
                                part(1, "x").setStock(-1),
                                part(1, "old"),
                                part(1, "fine"),
                                part(4, "hidden rack"),
                                part(9, "missing rack"),
                                new PartChange().setRackId(1L),
                                part(2, "id").setId(old.id())))))
                .containsExactly(
                        "1 sku is too short",
                        "1 stock must be greater than or equal to 0",
                        "2 sku is already taken",
                        "3 sku is already taken",
                        "4 rackId was not found",
                        "5 rackId was not found",
                        "6 sku is required",
                        "7 id is already taken");
        assertThat(fieldErrors(() -> parts.createAll(op, List.of(part(1, "old"), part(2, "new"), part(2, "new")))))
                .containsExactly("0 sku is already taken", "2 sku is already taken");
    }

    @Test
    void theErrorOfANestedRowHasBothIndexes() {
        List<Draft> drafts = List.of(
                new Draft(type("Rack"), BsonDocument.parse("{code: 'one'}"), Map.of()),
                new Draft(type("Rack"), new BsonDocument(), Map.of("parts", drafts("Part", "{sku: 'ok'}", "{}"))));
        assertThat(fieldErrors(() -> write(writer -> writer.createAll(drafts, IfExists.FAIL))))
                .containsExactly("0 code is already taken", "1 parts: 1 sku is required");
    }

    @Test
    void anUpdateReportsEveryBadRowAtOnce() {
        List<Part> rows = given(part(1, "aa"), part(1, "bb"), part(1, "cc"));
        assertThat(fieldErrors(() -> parts.updateAll(
                        op, changes(rows, new PartChange().setStock(-1), part(1, "fine"), part(1, "aa")))))
                .containsExactly("0 stock must be greater than or equal to 0", "2 sku is already taken");
        Edit edit = Edit.of(new BsonObjectId(rows.get(0).id()), new BsonDocument());
        assertThat(fieldErrors(() -> write(writer -> writer.updateAll(type("Part"), List.of(edit, edit)))))
                .containsExactly("1 id is repeated");
    }

    @Test
    void aRowMayTakeTheKeyThatAnEarlierOneGivesUp() {
        List<Part> rows = given(part(1, "aa"), part(1, "bb"));
        assertThat(fieldErrors(() -> parts.updateAll(op, changes(rows, part(1, "bb"), part(1, "cc")))))
                .containsExactly("0 sku is already taken");
        assertThat(parts.updateAll(op, changes(rows, part(1, "zz"), part(1, "aa"))))
                .extracting(Part::sku)
                .containsExactly("zz", "aa");
    }

    @Test
    void oneRowThatFailsItsRuleRefusesAll() {
        List<Part> rows = given(part(1, "mine"), part(3, "shown"));
        PartChange note = new PartChange().setNote("n");
        assertThat(List.of(
                        refused(() -> parts.createAll(op, List.of(part(1, "aa"), part(3, "bb")))),
                        refused(() -> parts.updateAll(op, changes(rows, note, note))),
                        refused(() -> parts.updateAll(op, changes(rows, part(3, "moved")))),
                        refused(() ->
                                parts.deleteAll(op, changes(rows, note, note).keySet()))))
                .extracting(ApiException::type)
                .containsOnly(ErrorType.PERMISSION_DENIED);
    }

    @Test
    void aHiddenOrStaleRowIsNamedByItsIndex() {
        List<Part> rows = given(part(1, "mine"), part(4, "hidden"));
        PartChange note = new PartChange().setNote("n");
        ApiException hidden = refused(() -> parts.updateAll(op, changes(rows, note, note)));
        assertThat(hidden.type()).isEqualTo(ErrorType.NOT_FOUND);
        assertThat(hidden.extensions()).containsEntry("index", 1);
        ApiException stale = refused(() -> parts.updateAll(op, changes(rows, new PartChange().setRevision(5))));
        assertThat(stale.type()).isEqualTo(ErrorType.FAILED_PRECONDITION);
        assertThat(stale.extensions()).containsEntry("index", 0);
    }

    @Test
    void tooManyRowsAreRefusedBeforeAnyIsWritten() {
        Map<ObjectId, PartChange> many = new LinkedHashMap<>();
        times(1001, i -> part(1, "p" + i)).forEach(change -> many.put(new ObjectId(), change));
        assertThat(refused(() -> parts.createAll(op, List.copyOf(many.values()))))
                .hasMessageContaining("at most 1000 rows to create, but got 1001");
        assertThat(refused(() -> parts.updateAll(op, many))).hasMessageContaining("at most 1000 rows to update");
        assertThat(refused(() -> parts.deleteAll(op, many.keySet())))
                .hasMessageContaining("at most 1000 rows to delete");
    }

    @Test
    void aBatchThatAnUndeclaredIndexStopsHalfwayIsUndone() {
        List<Part> rows = given(
                part(1, "aa").setNote("a"),
                part(1, "bb").setNote("b"),
                part(1, "cc").setNote("c"));
        String index =
                app.collection("parts").createIndex(BsonDocument.parse("{note: 1}"), new IndexOptions().unique(true));
        try {
            assertThat(fieldErrors(() -> parts.createAll(
                            op,
                            List.of(
                                    part(1, "dd").setNote("d"),
                                    part(1, "ee").setNote("a"),
                                    part(1, "ff").setNote("f")))))
                    .containsExactly("1 note is already taken");
            assertThat(fieldErrors(() -> parts.updateAll(
                            op,
                            changes(
                                    rows,
                                    new PartChange().setNote("x"),
                                    new PartChange().setNote("x"),
                                    new PartChange().setNote("a")))))
                    .containsExactly("1 note is already taken");
        } finally {
            app.collection("parts").dropIndex(index);
        }
    }

    @Test
    void aLaterFailureUndoesWholeBatches() {
        List<Part> rows = given(part(1, "aa"), part(1, "bb"), part(1, "cc"));
        assertThat(refused(() -> op.transaction(inside -> {
                    parts.updateAll(inside, changes(rows, part(1, "zz"), part(1, "aa")));
                    parts.deleteAll(inside, List.of(rows.get(2).id()));
                    parts.createAll(inside, List.of(part(1, "bb"), part(1, "cc")));
                    throw new ApiException(ErrorType.BAD_REQUEST, "As asked.");
                })))
                .hasMessage("As asked.");
    }

    @Test
    void concurrentEditsLoseNoUpdate() {
        List<Part> rows = given(part(1, "aa").setStock(0), part(1, "bb").setStock(0));
        App.race(
                50,
                i -> write(writer -> writer.updateAll(
                        type("Part"), List.of(addToStock(rows.get(i % 2), 1), addToStock(rows.get(1 - i % 2), 1)))));
        assertThat(stored("parts", "{stock: 50, revision: 51}")).hasSize(2);
    }

    @Test
    void aConstraintHoldsUnderConcurrentEdits() {
        Part part = given(part(1, "aa").setStock(20)).get(0);
        List<Boolean> taken = App.race(50, i -> {
            try {
                write(writer -> writer.update(type("Part"), addToStock(part, -1)));
                return true;
            } catch (ApiException refusal) {
                assertThat(refusal).hasMessage("stock must be greater than or equal to 0");
                return false;
            }
        });
        assertThat(taken).filteredOn(each -> each).hasSize(20);
        assertThat(stored("parts", "{stock: 0}")).hasSize(1);
    }
}
