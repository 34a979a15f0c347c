package example.depot;

import static org.assertj.core.api.Assertions.assertThat;

import dev.baton.testing.Answer;
import dev.baton.testing.App;
import dev.baton.testing.Database;
import dev.baton.testing.OnBothDatabases;
import java.util.List;
import java.util.UUID;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.bson.BsonBinary;
import org.bson.BsonDocument;
import org.bson.BsonInt32;
import org.bson.types.ObjectId;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

/** Op manages depots 1 and 2. Boss manages 3, which is public, and 4, which is not. */
@OnBothDatabases
class SecondSchemaWritesTest {
    private static final String RAW_CRATE = "00000000-0000-4000-8000-000000000001";
    private static final String CRATE = App.id("Crate", RAW_CRATE);
    private static final String OP = App.id("Operator", "op");

    private final App app;

    SecondSchemaWritesTest(Database database) {
        app = App.empty(DepotApplication.class, database);
        app.insert("operators", "{_id: 'op'}", "{_id: 'boss'}");
        app.insert(
                "depots",
                "{_id: 1, code: 'ONE', managerId: 'op', legacy: 1, address: {city_name: 'Oslo', street: 'Kaia', gateCode: '1', legacy: 2}}",
                "{_id: 2, managerId: 'op'}",
                "{_id: 3, managerId: 'boss', public: true}",
                "{_id: 4, managerId: 'boss'}");
        app.insert(
                "crates",
                "{_id: {$uuid: '" + RAW_CRATE + "'}, name: 'old', from_depot: 1, to_depot: 2, packerId: 'op'}");
    }

    private static String depot(int id) {
        return "'" + App.id("Depot", id) + "'";
    }

    private BsonDocument stored(int depot) {
        return app.rows("depots", new BsonDocument("_id", new BsonInt32(depot))).get(0);
    }

    private BsonDocument crate() {
        return app.rows("crates", new BsonDocument("_id", new BsonBinary(UUID.fromString(RAW_CRATE))))
                .get(0);
    }

    private String refused(Supplier<Answer> mutation) {
        Object before = app.snapshot();
        String problem = mutation.get().problem();
        assertThat(app.snapshot()).isEqualTo(before);
        return problem;
    }

    @Test
    void makesEachKindOfIdAndPassesThroughMiddleware() {
        Answer answer = app.mutate(
                "op",
                "createDepot",
                "code: '  NEW ', managerId: '" + OP + "', class: class, outgoing: [{name: 'in'}]",
                "depot { id code class outgoing { nodes { name revision tags packer { id } } } }");
        assertThat(answer.data())
                .isEqualTo(
                        "{'createDepot':{'depot':{'id':%s,'code':'NEW','class':'class','outgoing':{'nodes':"
                                + "[{'name':'in','revision':1,'tags':[],'packer':{'id':'%s'}}]}}}}",
                        depot(5), OP);
        String label = "mutation($id: ID) { createLabel(id: $id, text: \"t\") { id } }";
        assertThat(app.as("op", label).<String>get("createLabel.id"))
                .hasSize(App.id("Label", new ObjectId()).length());
        assertThat(app.as("op", label, "id", App.id("Label", "a:b")).value("createLabel.id"))
                .isEqualTo(App.id("Label", "a:b"));
        assertThat(refused(() -> app.as("op", label, "id", App.id("Label", "a:b"))))
                .endsWith("Id is already taken");
    }

    @Test
    void concurrentCreatesGetDistinctWholeNumbers() {
        List<Object> ids = App.race(
                6,
                i -> app.mutate("op", "createDepot", "managerId: '" + OP + "'", "depot { id }")
                        .value("createDepot.depot.id"));
        assertThat(ids).doesNotHaveDuplicates();
    }

    @Test
    void anUpdateKeepsUnknownFieldsAndTheSiblingsOfAnEmbeddedOne() {
        assertThat(app.mutate(
                                "op",
                                "updateDepot",
                                "id: " + depot(1) + ", address: {city: 'Bergen', street: null}",
                                "code")
                        .data())
                .contains("ONE");
        assertThat(stored(1))
                .isEqualTo(
                        BsonDocument.parse(
                                "{_id: 1, code: 'ONE', managerId: 'op', legacy: 1, address: {city_name: 'Bergen', gateCode: '1', legacy: 2}}"));
    }

    @Test
    void anEmbeddedDocumentThatIsNewNeedsItsRequiredFields() {
        Answer answer = app.mutate("op", "updateDepot", "id: " + depot(2) + ", address: {street: 'Kaia'}", "code");
        assertThat(answer.errors()
                        .get(0)
                        .at("/extensions/subErrors/0/fullMessages/0")
                        .asString())
                .isEqualTo("City is required");
        app.mutate("op", "updateDepot", "id: " + depot(2) + ", address: {city: 'Bergen', street: null}", "code")
                .data();
        assertThat(stored(2).get("address")).isEqualTo(BsonDocument.parse("{city_name: 'Bergen'}"));
    }

    @Test
    void reportsFaultsToAnyDepth() {
        Answer answer = app.mutate(
                "op",
                "createDepot",
                "managerId: '" + OP + "', outgoing: [{}, {tags: ['ok', 'too long', null]}]",
                "depot { id }");
        JsonNode tags = answer.errors().get(0).at("/extensions/subErrors/0");
        assertThat(tags.get("key").asString() + tags.get("index")).isEqualTo("tags1");
        assertThat(tags.get("subErrors").values().stream()
                        .map(error -> error.get("index") + " "
                                + error.at("/messages/0").asString()))
                .containsExactly("1 is too long", "2 is required");
    }

    @Test
    void aRowMovesOnlyToWhereItCouldHaveBeenCreated() {
        IntFunction<Answer> move =
                to -> app.mutate("op", "updateCrate", "id: '" + CRATE + "', fromId: " + depot(to), "crate { name }");
        assertThat(refused(() -> move.apply(3)))
                .isEqualTo("PERMISSION_DENIED at updateCrate: You may not move this Crate there.");
        assertThat(refused(() -> move.apply(4)))
                .isEqualTo(refused(() -> move.apply(99)))
                .startsWith("NOT_FOUND");
        move.apply(2).data();
        assertThat(crate().getNumber("from_depot").intValue()).isEqualTo(2);
        app.mutate("op", "updateCrate", "id: '" + CRATE + "', toId: " + depot(3), "crate { name }")
                .data();
    }

    @Test
    void theUpdateRuleMustHoldAfterTheChangeToo() {
        assertThat(refused(() -> app.mutate(
                        "op",
                        "updateDepot",
                        "id: " + depot(1) + ", managerId: '" + App.id("Operator", "boss") + "'",
                        "code")))
                .isEqualTo("PERMISSION_DENIED at updateDepot: You may not update this Depot.");
    }

    @Test
    void aReferenceInsideAnEmbeddedListMustExist() {
        assertThat(refused(() -> app.mutate(
                        "op",
                        "createCrate",
                        "fromId: " + depot(1) + ", shares: [{withId: '" + App.id("Operator", "nobody") + "'}]",
                        "from { id }")))
                .isEqualTo("NOT_FOUND at createCrate: There is no Operator with the ID given as 'shares.withId'.");
    }

    @Test
    void fieldRulesApplyToWrites() {
        assertThat(refused(() -> app.mutate("op", "createCrate", "fromId: " + depot(1) + ", worth: 1", "from { id }")))
                .endsWith("You may not write Crate.worth.");
        assertThat(refused(() -> app.mutate("op", "updateCrate", "id: '" + CRATE + "', worth: null", "crate { id }")))
                .endsWith("You may not write Crate.worth.");
        for (String address : List.of("{gateCode: '2'}", "null")) {
            assertThat(refused(
                            () -> app.mutate("op", "updateDepot", "id: " + depot(1) + ", address: " + address, "id")))
                    .endsWith("You may not write Address.gateCode.");
        }
        String auditor = app.token("{'sub': 'op', 'roles': ['auditor']}");
        assertThat(app.send(
                                auditor,
                                "mutation { updateCrate(input: {id: \"" + CRATE
                                        + "\", worth: 9}) { crate { worth } } }")
                        .value("updateCrate.crate.worth"))
                .isEqualTo(9);
    }

    @Test
    void aHiddenFieldIsCheckedAsGivenAndStoredAsTheHookLeftIt() {
        String mutation =
                "mutation($password: String) { updateOperator(id: \"" + OP + "\", password: $password) { name } }";
        assertThat(app.as("op", mutation, "password", "short").problem()).endsWith("Password is too short");
        assertThat(app.as("op", mutation, "password", "long enough").http().body())
                .doesNotContain("hashed", "errors");
        assertThat(app.rows("operators", BsonDocument.parse("{password: 'hashed:11'}")))
                .hasSize(1);
    }

    @Test
    void aTeamsOwnPayloadIsFilledByItsFields() {
        assertThat(app.mutate(
                                "op",
                                "createCrate",
                                "fromId: " + depot(1) + ", name: 'new', clientMutationId: 'c'",
                                "clientMutationId from { code } crateEdge { node { name } }")
                        .data())
                .isEqualTo(
                        "{'createCrate':{'clientMutationId':'c','from':{'code':'ONE'},'crateEdge':{'node':{'name':'new'}}}}");
    }

    @Test
    void aMissingVersionIsZero() {
        assertThat(app.as("op", "{ crates { nodes { revision } } }").list("crates.nodes[*].revision"))
                .containsExactly(0);
        assertThat(app.mutate("op", "updateCrate", "id: '" + CRATE + "', revision: 0", "crate { revision }")
                        .value("updateCrate.crate.revision"))
                .isEqualTo(1);
    }

    @Test
    void setNullClearsTheReferenceAndCountsAsAWrite() {
        assertThat(app.as("op", "mutation { deleteDepot(id: \"" + App.id("Depot", 2) + "\") }")
                        .value("deleteDepot"))
                .isEqualTo(App.id("Depot", 2));
        assertThat(crate()).doesNotContainKey("to_depot").containsEntry("revision", new BsonInt32(1));
    }

    @Test
    void restrictRefusesEvenBelowACascadeAndNamesNoRow() {
        app.insert("records", "{crateId: {$uuid: '" + RAW_CRATE + "'}}");
        String delete = "mutation { deleteDepot(id: \"" + App.id("Depot", 1) + "\") }";
        assertThat(refused(() -> app.as("op", delete)))
                .isEqualTo(
                        "FAILED_PRECONDITION at deleteDepot: This Depot cannot be deleted while other rows depend on it.");
        app.collection("records").deleteMany(new BsonDocument());
        app.as("op", delete).data();
        assertThat(app.collection("crates").countDocuments()).isZero();
    }

    @Test
    void aMutationNeedsATokenUnlessItIsPublicItself() {
        assertThat(refused(() -> app.as(null, "mutation { createLabel(text: \"t\") { text } }")))
                .startsWith("UNAUTHENTICATED");
        assertThat(refused(() -> app.as(null, "mutation { renameByHand(id: \"x\", name: \"n\") { id } }")))
                .startsWith("UNAUTHENTICATED");
        assertThat(app.as(null, "mutation { suggestLabel(text: \"t\") { text } }")
                        .value("suggestLabel.text"))
                .isEqualTo("t");
    }

    @Test
    void aPublicMutationsPayloadIsOpenButItsRowsKeepTheirRules() {
        Answer answer = app.mutate(
                null, "signUp", "name: 'New', clientMutationId: 'c'", "ticket clientMutationId operator { name }");
        assertThat(answer.partialData())
                .isEqualTo("{'signUp':{'ticket':'ticket for New','clientMutationId':'c','operator':null}}");
        assertThat(answer.problem()).startsWith("UNAUTHENTICATED at signUp.operator");
    }

    @Test
    void aCustomMutationIsAllOrNothingFromAnyThread() {
        String rename =
                "mutation($ids: [ID!]!, $name: String!, $then: String) { rename(ids: $ids, name: $name, then: $then) { name } }";
        List<String> one = List.of(CRATE);
        assertThat(refused(() ->
                        app.as("op", rename, "ids", List.of(CRATE, App.id("Crate", UUID.randomUUID())), "name", "new")))
                .startsWith("NOT_FOUND");
        assertThat(refused(() -> app.as("op", rename, "ids", one, "name", "rude")))
                .endsWith("You may not use Mutation.rename.");
        assertThat(refused(() -> app.as("op", rename, "ids", one, "name", "new", "then", "swallow a failure")))
                .endsWith("Id is already taken");
        assertThat(refused(() -> app.as("op", rename, "ids", one, "name", "new", "then", "stamp")))
                .endsWith("You may not write Crate.packer, which the server sets.");
        assertThat(refused(() ->
                        app.send(app.token("{'sub': 'op', 'roles': ['guest']}"), rename, "ids", one, "name", "new")))
                .startsWith("PERMISSION_DENIED");
        assertThat(app.as("op", rename, "ids", one, "name", "new").list("rename[*].name"))
                .containsExactly("new");
    }

    @Test
    void aTeamsOwnDgsMutationAnswersWithTheStoredState() {
        String field = ": renameByHand(id: \"" + CRATE + "\", name: \"%s\") { name revision } ";
        assertThat(app.as("op", "mutation { a" + field.formatted("x") + "b" + field.formatted("y") + "}")
                        .data())
                .isEqualTo("{'a':{'name':'x','revision':1},'b':{'name':'y','revision':2}}");
    }

    @Test
    void aRowIsPlacedByWhateverItsCreateRuleTiesToTheCaller() {
        ObjectId id = new ObjectId();
        app.insert("permits", "{_id: {$oid: '" + id + "'}, site: {depotId: 1}, issuedTo: 'op'}");
        Function<String, Answer> update =
                change -> app.mutate("op", "updatePermit", "id: '" + App.id("Permit", id) + "', " + change, "id");
        assertThat(refused(() -> update.apply("site: {depotId: " + depot(3) + "}")))
                .endsWith("You may not move this Permit there.");
        assertThat(refused(() -> update.apply("issuedTo: 'boss'"))).endsWith("You may not move this Permit there.");
        assertThat(update.apply("signed: true, site: {bay: 2}").errors()).isEmpty();
    }

    @Test
    void aNestedCreateKeepsTheRuleOfItsTieToTheParent() {
        String input = "managerId: '" + OP + "', permits: [{issuedTo: 'op', site: {depotId: " + depot(1) + "}}]";
        assertThat(refused(() -> app.mutate("op", "createDepot", input, "depot { id }")))
                .endsWith("You may not write Permit.depot.");
    }
}
