package example.depot;

import dev.baton.testing.App;
import dev.baton.testing.Database;

/** The depot application, with fresh rows for a test that reads. */
public abstract class ReadFixture {
    protected static final String HEX = "65000000000000000000abcd";
    protected static final String LIGHT = "00000000-0000-4000-8000-000000000001";
    protected static final String HEAVY = "00000000-0000-4000-8000-000000000002";
    protected static final String HIDDEN = "00000000-0000-4000-8000-000000000003";

    protected final App app;

    protected ReadFixture(Database database) {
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
}
