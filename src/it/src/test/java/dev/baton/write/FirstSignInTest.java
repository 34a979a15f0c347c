package dev.baton.write;

import static org.assertj.core.api.Assertions.assertThat;

import dev.baton.testing.App;
import dev.baton.testing.Database;
import example.depot.DepotApplication;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class FirstSignInTest {
    private static Object email(App app, String user, String address) {
        return app.send(
                        app.token("{'sub': '" + user + "', 'name': 'Twin', 'email': '" + address + "'}"),
                        "{ me { name email } }")
                .data();
    }

    @ParameterizedTest
    @EnumSource(Database.class)
    void aUniqueClaimThatIsTakenIsLeftOut(Database database) {
        App app = App.empty(DepotApplication.class, database);
        assertThat(email(app, "first", "a@example.com")).isEqualTo("{'me':{'name':'Twin','email':'a@example.com'}}");
        assertThat(email(app, "second", "a@example.com")).isEqualTo("{'me':{'name':'Twin','email':null}}");
    }

    @ParameterizedTest
    @EnumSource(Database.class)
    void usersWhoRaceForOneAddressAllSignIn(Database database) {
        App app = App.empty(DepotApplication.class, database);
        assertThat(App.race(8, i -> email(app, "racer" + i, "b@example.com").toString()))
                .allMatch(me -> me.contains("Twin"))
                .filteredOn(me -> me.contains("b@example.com"))
                .hasSize(1);
    }
}
