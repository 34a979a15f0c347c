package dev.baton.access;

import static org.assertj.core.api.Assertions.assertThat;

import dev.baton.testing.Answer;
import dev.baton.testing.Database;
import dev.baton.testing.OnBothDatabases;
import example.depot.ReadFixture;
import org.junit.jupiter.api.Test;

/** Field rules, hidden fields and public types, in queries. */
@OnBothDatabases
class ReadRulesTest extends ReadFixture {
    ReadRulesTest(Database database) {
        super(database);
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
    void aListStoredInPlaceOfOneValueIsTreatedAlikeOnEveryPath() {
        app.insert("depots", "{_id: 4, code: 'ODD', managerId: ['boss', 'op']}");
        assertThat(app.as(
                                "op",
                                "{ depot(code: \"ODD\") { code } depots(filter: {code: {eq: \"ODD\"}}) { totalCount } }")
                        .data())
                .isEqualTo("{'depot':{'code':'ODD'},'depots':{'totalCount':1}}");
    }
}
