package dev.baton.graphql;

import static org.assertj.core.api.Assertions.assertThat;

import dev.baton.testing.App;
import dev.baton.testing.Database;
import dev.baton.testing.OnBothDatabases;
import example.depot.DepotApplication;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import tools.jackson.core.json.JsonWriteFeature;
import tools.jackson.databind.json.JsonMapper;

/** Sends the fuzzer's inputs to a server, since a value that the decoders accept must not fail in the database either. */
@OnBothDatabases
class FuzzReplayTest {
    private final App app;

    FuzzReplayTest(Database database) {
        app = App.empty(DepotApplication.class, database);
        app.insert("depots", "{_id: 1, public: true, code: 'OSL'}", "{_id: 2, public: true}");
        app.insert(
                "crates",
                "{_id: {$uuid: '" + new UUID(0, 1)
                        + "'}, from_depot: 1, name: 'a', weight: 1.5, tags: ['x'], packedAt: {$date: 0}}",
                "{_id: {$uuid: '" + new UUID(0, 2) + "'}, from_depot: 2}");
    }

    /** The kept inputs, and with {@code -Dbaton.test.corpus} all that a run of the fuzzer left in that folder. */
    static List<byte[]> inputs() throws IOException {
        List<byte[]> inputs = new ArrayList<>();
        for (String line : Files.readAllLines(Path.of("src/it/src/test/fuzz/inputs.txt"))) {
            if (!line.isBlank() && !line.startsWith("#")) {
                inputs.add(HexFormat.of().parseHex(line));
            }
        }
        String corpus = System.getProperty("baton.test.corpus");
        if (corpus != null) {
            try (Stream<Path> files = Files.list(Path.of(corpus))) {
                for (Path file : files.sorted().toList()) {
                    inputs.add(Files.readAllBytes(file));
                }
            }
        }
        return inputs;
    }

    @Test
    void eachInputIsAnsweredOrRefusedAsABadRequest() throws IOException {
        Set<Boolean> accepted = new HashSet<>();
        List<String> findings = new ArrayList<>();
        for (byte[] input : inputs()) {
            DecoderFuzzer.fuzzerTestOneInput(input);
            String body = JsonMapper.shared()
                    .writer()
                    .with(JsonWriteFeature.ESCAPE_NON_ASCII)
                    .writeValueAsString(FuzzCase.of(DecoderFuzzer.SCHEMA, input));
            List<String> problems = app.post("/graphql", body, "Authorization", "Bearer " + app.token("{'sub': 'op'}"))
                    .problems();
            accepted.add(problems.isEmpty());
            if (!problems.stream().allMatch(problem -> problem.startsWith("BAD_REQUEST"))) {
                findings.add(HexFormat.of().formatHex(input) + " " + body + " " + problems);
            }
        }
        assertThat(findings).isEmpty();
        assertThat(accepted).containsOnly(true, false);
    }
}
