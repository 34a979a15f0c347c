package dev.baton.codegen;

import static org.assertj.core.api.Assertions.assertThat;

import dev.baton.codegen.expand.Api;
import dev.baton.internal.model.Limit;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LimitDirectiveTest {
    private static final String NOTE = """
            type Note implements Node @collection(name: "notes") @connection @allow(to: READ, if: "true") { id: ID! }
            """;

    @TempDir
    Path folder;

    private Api check(String sdl) throws IOException {
        Files.writeString(folder.resolve("s.graphqls"), NOTE + sdl);
        return Generator.check(folder);
    }

    @Test
    void reachesTheModelAndNoSchemaOnATeamsOwnTypeToo() throws IOException {
        Api api = check("""
                type Query { notes: NoteConnection @limit(pageSize: 5) @cost(weight: 2)  report: Report }
                type Report { lines(first: Int): [String] @limit(cost: 40, pageSize: 9) }
                """);
        assertThat(api.model().limits())
                .isEqualTo(Map.of("Query.notes", new Limit(null, 5), "Report.lines", new Limit(40, 9)));
        assertThat(api.model().types()).doesNotContainKey("Report");
        assertThat(api.clientSchema()).doesNotContain("@limit");
        assertThat(api.subgraphSchema()).doesNotContain("@limit").contains("@cost(weight");
    }

    @Test
    void aSchemasOwnDirectiveOfThatNameStaysItsOwn() throws IOException {
        Api api = check("""
                directive @limit(perMinute: Int!) on FIELD_DEFINITION | OBJECT
                type Query @limit(perMinute: 9) { notes: NoteConnection @limit(perMinute: 3) }
                """);
        assertThat(api.model().limits()).isEmpty();
        assertThat(api.clientSchema()).contains("directive @limit(perMinute: Int!)", "@limit(perMinute : 3)");
    }

    @Test
    void batonsDefinitionMayBeRepeatedForAnEditor() throws IOException {
        Api api = check("""
                directive @limit(cost: Int, pageSize: Int) on FIELD_DEFINITION
                type Query { notes: NoteConnection @limit(cost: 3) }
                """);
        assertThat(api.model().limit("Query", "notes")).isEqualTo(new Limit(3, null));
    }
}
