package example.depot;

import static org.assertj.core.api.Assertions.assertThat;

import dev.baton.testing.Answer;
import dev.baton.testing.App;
import dev.baton.testing.Database;
import dev.baton.testing.OnBothDatabases;
import java.util.List;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.springframework.graphql.execution.GraphQlSource;

@OnBothDatabases
class SecondSchemaTest {
    private static final String HEX = "65000000000000000000abcd";
    private static final String LIGHT = "00000000-0000-4000-8000-000000000001";
    private static final String HEAVY = "00000000-0000-4000-8000-000000000002";
    private static final String HIDDEN = "00000000-0000-4000-8000-000000000003";

    private final App app;

    SecondSchemaTest(Database database) {
        app = App.empty(DepotApplication.class, database);
        app.insert("operators", "{_id: 'op', name: 'Op'}", "{_id: 'boss', name: 'Boss'}");
        app.insert("badges", "{holderId: 'op', color: 'red'}", "{holderId: 'boss', color: 'gold'}");
        app.insert(
                "depots",
                "{_id: 1, code: 'OSL', public: true, default: 7, class: 'default', managerId: 'boss', hashCode: 'h',"
                        + " address: {city_name: 'Oslo', gateCode: '1234', corners: [[1, 2.5]]}}",
                "{_id: {$numberLong: '9007199254740993'}, code: 'BIG', public: true, class: 'class', managerId: 'op'}",
                "{_id: 3, code: 'SECRET'}");
        app.insert(
                "crates",
                "{_id: {$uuid: '" + LIGHT
                        + "'}, name: 'light', from_depot: 1, to_depot: 3, weight: 1, worth: 5, appraiserId: 'op', seal: 'wax'}",
                "{_id: {$uuid: '" + HEAVY
                        + "'}, name: 'heavy', from_depot: 1.0, to_depot: 1, weight: 9, shares: [{withId: 'boss'}]}",
                "{_id: {$uuid: '" + HIDDEN + "'}, name: 'hidden', from_depot: 3, to_depot: 1}");
        app.insert(
                "labels",
                "{_id: 'urn:a:b', text: 'colons', note: 'n'}",
                "{_id: '" + HEX + "', text: 'hex'}",
                "{_id: 'wip', text: 'wip', draft: true}");
        app.insert("records", "{_id: {$oid: '" + HEX + "'}, labelId: '" + HEX + "'}");
    }

    @Test
    void everyKindOfIdRoundTrips() {
        List<String> ids = List.of(
                App.id("Depot", 1),
                App.id("Depot", 9007199254740993L),
                App.id("Crate", LIGHT),
                App.id("Label", "urn:a:b"),
                App.id("Label", HEX),
                App.id("Record", HEX));
        Answer answer = app.as(
                "op", "query($ids: [ID!]!) { nodes(ids: $ids) { id ... on Record { label { text } } } }", "ids", ids);
        assertThat(answer.list("nodes[*].id")).isEqualTo(ids);
        assertThat(answer.value("nodes[5].label.text")).isEqualTo("hex");
    }

    @Test
    void anIdOfAnotherKindOrOfAnUnlistedTypeIsRefused() {
        for (String id : List.of(
                App.id("Depot", "01"),
                App.id("Depot", HEX),
                App.id("Crate", "1-2-3-4-5"),
                App.id("Record", 1),
                App.id("Badge", HEX))) {
            assertThat(app.as("op", "query($id: ID!) { node(id: $id) { id } }", "id", id)
                            .problem())
                    .startsWith("BAD_REQUEST at node: Argument 'id'");
        }
    }

    @Test
    void servesAwkwardNames() {
        String query = "{ depots(filter: {class: {in: [default, class]}, public: {eq: true}}, orderBy: CLASS_DESC) {"
                + " nodes { class default public hashCode address { city corners } } } }";
        assertThat(app.as("op", query).data())
                .isEqualTo(
                        "{'depots':{'nodes':[{'class':'default','default':7,'public':true,'hashCode':'h','address':{'city':'Oslo','corners':[[1.0,2.5]]}},"
                                + "{'class':'class','default':null,'public':true,'hashCode':null,'address':null}]}}");
    }

    @Test
    void followsEachOfTwoReferencesToOneType() {
        String query =
                "{ depot(code: \"OSL\") { outgoing { totalCount nodes { name to { code } } } incoming { nodes { name } } } secret: depot(code: \"SECRET\") { id } }";
        assertThat(app.as("op", query).data())
                .isEqualTo(
                        "{'depot':{'outgoing':{'totalCount':2,'nodes':[{'name':'light','to':null},{'name':'heavy','to':{'code':'OSL'}}]},"
                                + "'incoming':{'nodes':[{'name':'heavy'}]}},'secret':null}");
    }

    @Test
    void aLookupWithNoArgumentsFollowsAUniqueReferenceBack() {
        assertThat(app.as("op", "{ me { badge { color } } depot(code: \"OSL\") { manager { badge { color } } } }")
                        .data())
                .isEqualTo("{'me':{'badge':{'color':'red'}},'depot':{'manager':{'badge':null}}}");
    }

    @Test
    void aConnectionDoesNotShowAGuardedReference() {
        String query = "{ me { appraised { totalCount } } }";
        assertThat(app.as("op", query).value("me.appraised.totalCount")).isEqualTo(0);
        assertThat(app.send(app.token("{'sub': 'op', 'roles': ['auditor']}"), query)
                        .value("me.appraised.totalCount"))
                .isEqualTo(1);
    }

    @Test
    void aFieldRuleMayLookThroughReferences() {
        String query = "{ crates(filter: {worth: {gt: 0}}) { nodes { worth } } }";
        assertThat(app.as("boss", query).list("crates.nodes[*].worth")).containsExactly(5);
        assertThat(app.as("op", query).list("crates.nodes")).isEmpty();
    }

    @Test
    void anEmbeddedFieldKeepsItsRuleInTheApiAndInJava() {
        String query = "{ depot(code: \"OSL\") { gate address { gateCode } } }";
        Answer answer = app.as("op", query);
        assertThat(answer.problem()).startsWith("PERMISSION_DENIED at depot.address.gateCode");
        assertThat(answer.<String>partial("depot.gate")).isEqualTo("Oslo/null");
        assertThat(app.send(app.token("{'sub': 'op', 'roles': ['guard']}"), query)
                        .data())
                .isEqualTo("{'depot':{'gate':'Oslo/1234','address':{'gateCode':'1234'}}}");
    }

    @Test
    void aPublicTypeKeepsItsRules() {
        Answer answer = app.as(null, "{ labels(last: 1) { totalCount nodes { text note } } }");
        assertThat(answer.partialData())
                .isEqualTo("{'labels':{'totalCount':2,'nodes':[{'text':'colons','note':null}]}}");
        assertThat(answer.problem()).startsWith("UNAUTHENTICATED at labels.nodes.0.note");
    }

    @Test
    void aHiddenFieldAndItsTypeAreAbsentFromTheApi() {
        assertThat(app.as(null, "{ __type(name: \"Crate\") { fields { name } } }")
                        .list("__type.fields[*].name"))
                .contains("sealed")
                .doesNotContain("seal");
        assertThat(app.as(null, "{ __type(name: \"Seal\") { name } }").value("__type"))
                .isNull();
    }

    @Test
    void batchedAndAsynchronousCustomFieldsShareTheirCommands() {
        app.as("op", "{ me { id } }");
        Answer answer = app.as("op", "{ depots { nodes { crateCount(plus: 10) managerName shout } } }");
        assertThat(answer.data())
                .isEqualTo(
                        "{'depots':{'nodes':[{'crateCount':12,'managerName':'Boss','shout':'OSL!'},{'crateCount':10,'managerName':'Op','shout':'BIG!'}]}}");
        assertThat(answer.commandNames()).containsOnlyOnce("find crates", "find operators");
    }

    @Test
    void customCodeCannotShowARowThatTheRulesHide() {
        String query =
                "query($open: ID!, $secret: ID!) { everyCrate { name } a: summary(id: $open) { class heaviest { name } all { name } }"
                        + " b: summary(id: $secret) { heaviest { name } all { name } } anything { ... on Depot { code } ... on Label { text } } }";
        assertThat(app.as("op", query, "open", App.id("Depot", 1), "secret", App.id("Depot", 3))
                        .data())
                .isEqualTo(
                        "{'everyCrate':[{'name':'light'},{'name':'heavy'}],'a':{'class':'class','heaviest':{'name':'heavy'},'all':[{'name':'heavy'},{'name':'light'}]},'b':{'heaviest':null,'all':[]},"
                                + "'anything':[{'code':'OSL'},null,{'code':'BIG'},{'text':'hex'},{'text':'colons'},null]}");
    }

    @Test
    void customArgumentsAreTypedAndTheirIdsChecked() {
        assertThat(app.as(null, "{ describe(search: {names: \"one\", next: {class: low}}) }")
                        .value("describe"))
                .isEqualTo("_default [one] low");
        assertThat(app.as("op", "query($id: ID!) { summary(id: $id) { class } }", "id", App.id("Label", 1))
                        .problem())
                .contains("expected an ID of type Depot");
    }

    @Test
    void aTeamsRootFieldsNeedATokenUnlessPublic() {
        Answer answer = app.as(null, "{ clock everyCrate2: summary(id: \"x\") { class } fail }");
        assertThat(answer.problems())
                .containsExactly(
                        "UNAUTHENTICATED at clock: Sign in: this needs a bearer token.",
                        "UNAUTHENTICATED at everyCrate2: Sign in: this needs a bearer token.",
                        "INTERNAL at fail: Something went wrong");
        assertThat(answer.http().body()).doesNotContain("swordfish");
        assertThat(app.as("op", "{ clock }").value("clock")).isEqualTo("noon");
    }

    @Test
    void aCustomFieldMayWaitForALoader() {
        assertThat(app.as("op", "{ depots { nodes { managerNow } } }").list("depots.nodes[*].managerNow"))
                .containsExactly("Boss", "Op");
    }

    @Test
    void policiesRunBeforeAndAfterACustomQueryWithATeamsScalar() {
        assertThat(app.as("op", "{ width(span: \"3..7\") }").value("width")).isEqualTo(4);
        assertThat(app.as("op", "{ width(span: \"3..70\") }").problem())
                .isEqualTo("PERMISSION_DENIED at width: You may not use Query.width.");
        assertThat(app.send(app.token("{'sub': 'op', 'roles': ['guest']}"), "{ width(span: \"3..7\") }")
                        .problem())
                .startsWith("PERMISSION_DENIED");
    }

    @Test
    void anIdFieldIsFoundByWhatItShows() {
        app.insert("records", "{reference: {$oid: '" + HEX + "'}}", "{reference: '" + HEX + "'}");
        assertThat(app.as("op", "{ records(filter: {reference: {eq: \"" + HEX + "\"}}) { nodes { reference } } }")
                        .list("records.nodes[*].reference"))
                .containsExactly(HEX, HEX);
    }

    @Test
    void aListStoredInPlaceOfOneValueIsTreatedAlikeOnEveryPath() {
        app.insert("depots", "{_id: 4, code: 'ODD', managerId: ['boss', 'op']}");
        assertThat(app.as(
                                "op",
                                "{ depot(code: \"ODD\") { code } depots(filter: {code: {eq: \"ODD\"}}) { totalCount } }")
                        .data())
                .isEqualTo("{'depot':{'code':'ODD'},'depots':{'totalCount':1}}");
    }

    @Test
    void aClaimThatBreaksAConstraintIsNotCopied() {
        String subject = UUID.randomUUID().toString();
        assertThat(app.send(app.token("{'sub': '" + subject + "', 'name': '" + subject + "'}"), "{ me { name } }")
                        .data())
                .isEqualTo("{'me':{'name':null}}");
    }

    @Test
    void aTeamsDataLoaderBatchesBesidePlainFields() {
        assertThat(app.as("op", "{ depots { pageInfo { __typename } nodes { code whisper } } }")
                        .list("depots.nodes[*].whisper"))
                .containsExactly("one of 2", "one of 2");
    }

    @Test
    void aTeamsInstrumentationSeesEveryFieldAndOnlyWithoutOneAreLeavesReadOutsideTheEngine() {
        PlainDgs.FieldCounter counter =
                app.bean(org.springframework.core.env.Environment.class).containsProperty("spring.mongodb.uri")
                        ? null
                        : app.bean(PlainDgs.FieldCounter.class);
        boolean lean =
                app.bean(GraphQlSource.class).graphQl().getQueryStrategy() instanceof dev.baton.graphql.LeanStrategy;
        assertThat(lean).isEqualTo(counter == null);
        if (counter != null) {
            counter.fields.set(0);
            app.as("op", "{ depots { nodes { code } } }").data();
            assertThat(counter.fields).hasValue(4);
        }
    }
}
