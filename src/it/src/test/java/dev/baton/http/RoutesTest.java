package dev.baton.http;

import static org.assertj.core.api.Assertions.assertThat;

import dev.baton.testing.Answer;
import dev.baton.testing.App;
import dev.baton.testing.Database;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

class RoutesTest {
    private final App app = App.demo(Database.EMBEDDED);

    @Test
    void graphiqlLoadsEverythingFromThisServer() {
        String page = app.get("/graphiql").http().body();
        List<String> files = Pattern.compile("(?:src|href)=\"(?!data:)([^\"]+)\"")
                .matcher(page)
                .results()
                .map(match -> match.group(1))
                .toList();
        assertThat(files)
                .hasSize(6)
                .allSatisfy(file -> assertThat(app.get("/" + file).status()).isEqualTo(200));
        assertThat(app.get("/graphiql/settings").http().body()).contains("\"sub\":\"ben\"");
    }

    @Test
    void onlyHealthIsOpenAmongTheOtherRoutes() {
        assertThat(app.get("/actuator/health").http().body()).contains("\"status\":\"UP\"");
        assertThat(app.get("/actuator").status()).isEqualTo(401);
    }

    @Test
    void anAnswerComesWholeAndIsNotToBeStored() {
        Answer answer = app.as("ada", "{ viewer { name } }");
        assertThat(answer.http().headers().firstValueAsLong("Content-Length"))
                .hasValue(answer.http().body().length());
        assertThat(answer.http().headers().firstValue("Cache-Control")).hasValue("no-store");
    }
}
