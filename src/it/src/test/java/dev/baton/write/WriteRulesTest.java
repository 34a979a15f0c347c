package dev.baton.write;

import static org.assertj.core.api.Assertions.assertThat;

import dev.baton.testing.Answer;
import dev.baton.testing.App;
import dev.baton.testing.Database;
import dev.baton.testing.OnBothDatabases;
import example.depot.WriteFixture;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.bson.types.ObjectId;
import org.junit.jupiter.api.Test;

/** Type rules, field rules and the token, in mutations. */
@OnBothDatabases
class WriteRulesTest extends WriteFixture {
    WriteRulesTest(Database database) {
        super(database);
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
