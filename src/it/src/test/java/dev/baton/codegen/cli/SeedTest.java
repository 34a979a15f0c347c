package dev.baton.codegen.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.mongodb.client.model.IndexOptions;
import dev.baton.codegen.database.Connection;
import dev.baton.testing.RealMongo;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.bson.BsonDocument;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SeedTest {
    private static final String ROWS = """
            {"_id": 1, "name": "Zoë", "big": {"$numberLong": "2"}}
            {"_id": 2, "at": {"$date": "2026-01-01T00:00:00Z"}, "ref": {"$ref": "a", "$id": 1}}
            """;

    @TempDir
    Path folder;

    private final String uri = RealMongo.newDatabase();

    private Map<String, List<BsonDocument>> contents() {
        return Connection.with(
                uri,
                database -> database.listCollectionNames().into(new ArrayList<>()).stream()
                        .collect(Collectors.toMap(
                                name -> name,
                                name -> database.getCollection(name, BsonDocument.class)
                                        .find()
                                        .into(new ArrayList<>()))));
    }

    @Test
    void loadsLinesAndArraysAsEditorsSaveThem() throws IOException {
        String array = "[\n" + ROWS.replace("}\n{", "},\n{") + "]\n";
        Files.writeString(folder.resolve("a.json"), ROWS);
        Files.writeString(folder.resolve("b.json"), "\uFEFF" + array.replace("\n", "\r\n"));
        Files.writeString(
                folder.resolve("c.JSONL"), "\uFEFF" + ROWS.replace("\n", "\r\n\r\n"), StandardCharsets.UTF_16LE);
        Files.writeString(folder.resolve("d.ndjson"), array, StandardCharsets.UTF_16BE);
        Files.writeString(folder.resolve("e.json"), "[]");
        Files.writeString(folder.resolve("._a.json"), "left by an archiver");
        assertThat(Outcome.of("seed", uri, folder).output()).endsWith("d: 2 rows\ne: 0 rows\nLoaded 8 rows.\n");
        List<BsonDocument> rows = ROWS.lines().map(BsonDocument::parse).toList();
        assertThat(contents()).isEqualTo(Map.of("a", rows, "b", rows, "c", rows, "d", rows));
    }

    @Test
    void takesASchemaFolderAndOnlyAnEmptyDatabase() {
        assertThat(Outcome.of("seed", uri, "schema").output()).contains("users: 4 rows");
        var loaded = contents();
        assertThat(Outcome.of("seed", uri, "schema/seed").failure(1)).contains("is not empty", "users");
        assertThat(contents()).isEqualTo(loaded);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{}\n{\"a\": }\n{}",
                "[{},\n3,\n{}]",
                "{}\n{\"a\": {\"$oid\": \"x\"}}\n{}",
                "[{}]\n{}",
                "{}\n{\"a\": 1",
                "[{},\n{}",
                "{}\n{}}\n{}",
                "{}\n]\n{}",
                "{\"_id\": 1}\n{\"_id\": {\"$numberLong\": \"1\"}}",
                "{}\r\n{\"a\": \"é\"}",
                "{}\n{\"_id\": [1]}"
            })
    void aBrokenFileNamesItsLineAndLoadsNothing(String text) throws IOException {
        Files.writeString(folder.resolve("a.json"), ROWS);
        Files.writeString(folder.resolve("b.json"), text, StandardCharsets.ISO_8859_1);
        assertThat(Outcome.of("seed", uri, folder).failure(1))
                .contains("b.json:2:")
                .endsWith("Nothing was loaded.\n");
        assertThat(contents()).isEmpty();
    }

    @Test
    void aRowThatAnIndexRefusesUndoesTheRestAndKeepsTheIndex() throws IOException {
        Connection.with(
                uri,
                database -> database.getCollection("b")
                        .createIndex(BsonDocument.parse("{n: 1}"), new IndexOptions().unique(true)));
        Files.writeString(folder.resolve("a.json"), ROWS);
        Files.write(
                folder.resolve("b.json"),
                IntStream.range(0, 1500)
                        .mapToObj(i -> "{\"n\": " + i % 1200 + "}")
                        .toList());
        assertThat(Outcome.of("seed", uri, folder).failure(1)).contains("b.json:1201: MongoDB refused this document");
        assertThat(contents()).isEqualTo(Map.of("b", List.of()));
    }

    @Test
    void saysWhatIsWrongWithAUriWithoutItsPassword() {
        assertThat(Outcome.of("seed", uri.replaceFirst("/test\\d+", "/"), "schema")
                        .failure(2))
                .startsWith("The URI names no database");
        assertThat(Outcome.of("seed", uri.replace("//", "//ada:pass/w0rd@"), "schema")
                        .failure(2))
                .startsWith("Expected a URI")
                .doesNotContain("w0rd", "pass/");
        assertThat(Outcome.of("seed", uri.replace("//", "//ada:w0rd@"), "schema")
                        .failure(2))
                .startsWith("MongoDB refused")
                .doesNotContain("w0rd");
        assertThat(Outcome.of("seed", uri, folder).failure(2)).startsWith("There is no .json");
    }
}
