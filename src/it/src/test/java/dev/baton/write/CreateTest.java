package dev.baton.write;

import static org.assertj.core.api.Assertions.assertThat;

import dev.baton.testing.Answer;
import dev.baton.testing.App;
import dev.baton.testing.Database;
import dev.baton.testing.OnBothDatabases;
import example.depot.WriteFixture;
import java.util.List;
import org.bson.types.ObjectId;
import org.junit.jupiter.api.Test;

/** The ids and payloads of creates. */
@OnBothDatabases
class CreateTest extends WriteFixture {
    CreateTest(Database database) {
        super(database);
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
}
