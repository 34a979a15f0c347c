package dev.baton.codegen.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.mongodb.client.model.IndexOptions;
import dev.baton.codegen.database.Connection;
import dev.baton.testing.RealMongo;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.UUID;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.bson.BsonBinary;
import org.bson.BsonDocument;
import org.bson.UuidRepresentation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class InferTest {
    private static final String ADA = "ObjectId('650000000000000000000001')";

    @TempDir
    Path folder;

    private final String uri = RealMongo.newDatabase();

    private void insert(String collection, String... rows) {
        insert(collection, Arrays.stream(rows).map(BsonDocument::parse).toList());
    }

    private void insert(String collection, List<BsonDocument> rows) {
        Connection.with(
                uri,
                database ->
                        database.getCollection(collection, BsonDocument.class).insertMany(rows));
    }

    private void index(String collection, String keys, boolean unique) {
        Connection.with(
                uri,
                database -> database.getCollection(collection)
                        .createIndex(BsonDocument.parse(keys), new IndexOptions().unique(unique)));
    }

    /** The draft, which must pass the generator's checks. */
    private String draft(String... options) throws IOException {
        String draft = Outcome.of(Stream.concat(Stream.of("infer", uri), Arrays.stream(options))
                        .toArray())
                .output();
        Files.writeString(folder.resolve("draft.graphqls"), draft);
        Outcome check = Outcome.of("check", folder);
        assertThat(check.status()).as(check.err() + draft).isZero();
        return draft;
    }

    @Test
    void draftsTypesNullabilityAndEmbeddedDocuments() throws IOException {
        insert(
                "order_items",
                "{_id: 1, unit_price: 2, count: 1, big: NumberLong(5), ratio: 1, note: 'a', at: ISODate('2026-01-01T09:00:00Z'), tags: ['x'],"
                        + " ship_to: {zip_code: '1', lines: [{text: 'a'}]}, odd: 1, gone: null, by_day: {'2026-01-01': 1}, password_hash: 'x'}",
                "{_id: 2, unit_price: NumberDecimal('2.5'), count: 2, big: 1, ratio: 0.5, note: null, at: ISODate('2026-01-02T09:00:00Z'),"
                        + " tags: [], odd: 'one'}");
        assertThat(draft()).endsWith("""
                type Query {
                  orderItems: OrderItemConnection
                }

                type OrderItem implements Node
                  @collection(name: "order_items", id: INT)
                  @connection
                  @allow(to: READ, if: "false") {
                  id: ID!
                  unitPrice: Decimal! @stored(as: "unit_price")
                  count: Int!
                  big: Long!
                  ratio: Float!
                  note: String
                  at: DateTime!
                  tags: [String!]!
                  shipTo: OrderItemShipTo @stored(as: "ship_to")
                  # UNSURE: Its values are mixed: 1 string, 1 int.
                  odd: JSON!
                  # UNSURE: No value was seen, only null or empty arrays.
                  gone: JSON
                  # UNSURE: Its keys look like data, not like fields.
                  byDay: JSON @stored(as: "by_day")
                  # UNSURE: Hidden, as its name suggests a secret.
                  passwordHash: String @stored(as: "password_hash") @hidden
                }

                type OrderItemShipTo {
                  zipCode: String! @stored(as: "zip_code")
                  lines: [OrderItemShipToLine!]!
                }

                type OrderItemShipToLine {
                  text: String!
                }
                """);
    }

    @Test
    void findsReferencesInEachFormAndSaysWhenItCannotTell() throws IOException {
        insert("people", "{_id: " + ADA + "}");
        insert("shelves", "{_id: 'top'}");
        insert("rooms", "{_id: 1}", "{_id: 2}");
        insert(
                "books",
                "{_id: 1, writer: " + ADA + ", editor_id: '650000000000000000000001', owner: {$ref: 'people', $id: "
                        + ADA + "}," + " reader_ids: [" + ADA
                        + "], roomId: 1, pages: 1, place: 'top', loan_id: 1, lost: ObjectId('650000000000000000000009')}",
                "{_id: 2, roomId: 9}");
        assertThat(draft())
                .contains(
                        """
                  writer: Person @stored(as: "writer")
                  editor: Person @stored(as: "editor_id", form: STRING)
                  owner: Person @stored(as: "owner", form: DBREF)
                  readers: [Person!]! @stored(as: "reader_ids")
                  # UNSURE: 1 of 2 values are the id of no row in "rooms".
                  room: Room
                  pages: Int
                  # UNSURE: Taken for a reference only because its values are ids there.
                  place: Shelf @stored(as: "place")
                  # UNSURE: It may refer to any of "books", "rooms".
                  loanId: Int @stored(as: "loan_id")
                  # UNSURE: It looks like a reference, but no one collection has its values as ids.
                  lost: ID
                """,
                        "  booksByReaders: BookConnection @inverse(of: \"readers\")\n",
                        "  id: ID!\n  books: BookConnection\n");
    }

    @Test
    void indexesBecomeFiltersSortsAndLookups() throws IOException {
        insert("users", "{email: 'a', age: 1, active: true, tags: ['x'], home: {city: 'b'}, plain: 1}");
        index("users", "{email: 1}", true);
        index("users", "{active: 1, age: -1}", false);
        index("users", "{tags: 1}", false);
        index("users", "{'home.city': 1}", false);
        assertThat(draft())
                .contains(
                        "  userByEmail(email: String!): User\n",
                        "  @index(fields: [\"email\"], unique: true)\n",
                        "  email: String! @filter @sort\n  age: Int! @filter @sort\n  active: Boolean! @filter\n  tags: [String!]! @filter\n",
                        "  plain: Int!\n",
                        "# UNSURE: The index \"home.city_1\" gives no filter on \"home.city\".");
    }

    @Test
    void aTextIndexOnStringsBecomesASearch() throws IOException {
        insert("books", "{long_title: 'a', tags: ['x']}");
        Connection.with(
                uri,
                database -> database.getCollection("books")
                        .createIndex(
                                BsonDocument.parse("{long_title: 'text', tags: 'text'}"),
                                new IndexOptions().defaultLanguage("fr")));
        insert("logs", "{text: 'a'}");
        index("logs", "{'$**': 'text'}", false);
        assertThat(draft())
                .contains(
                        "@index(fields: [\"longTitle\", \"tags\"], text: \"french\")", "\"$**_text\" gives no search");
    }

    @ParameterizedTest
    @EnumSource(names = {"STANDARD", "JAVA_LEGACY", "C_SHARP_LEGACY", "PYTHON_LEGACY"})
    void tellsTheByteOrderOfUuids(UuidRepresentation order) throws IOException {
        insert(
                "things",
                IntStream.range(0, 20)
                        .mapToObj(i -> new BsonDocument(
                                "_id", new BsonBinary(UUID.nameUUIDFromBytes(new byte[] {(byte) i}), order)))
                        .toList());
        String kind = order == UuidRepresentation.STANDARD
                ? "UUID"
                : "UUID_" + order.name().replace("C_S", "CS");
        assertThat(draft()).contains("@collection(name: \"things\", id: " + kind + ")");
    }

    @Test
    void samplesWithProgressAndLeavesOutWhatItCannotServe() throws IOException {
        insert("many", "{}", "{}", "{}");
        insert("pairs", "{_id: {a: 1}}");
        Connection.with(uri, database -> database.runCommand(BsonDocument.parse("{create: 'seen', viewOn: 'many'}")));
        assertThat(draft("--sample=2")).contains("a sample of 2.", "\"pairs\" is left out", "\"seen\" is left out");
        assertThat(Outcome.of("infer", uri).err()).contains("[1/2] Sampling \"many\"", "[2/2] Sampling \"pairs\"");
        assertThat(draft("--collection=many")).doesNotContain("UNSURE:");
        assertThat(Outcome.of("infer", uri, "--collection=mamy").failure(2)).contains("Did you mean many?");
        assertThat(Outcome.of("infer", RealMongo.newDatabase()).failure(2)).contains("has no collection to draft");
    }

    @Test
    void aDraftOfAwkwardNamesAndValuesCompiles() throws IOException {
        List<String> keys = List.of(
                "id",
                "ID",
                "_class",
                "class",
                "__v",
                "and",
                "a_b",
                "aB",
                "2fa",
                "größe",
                "名前",
                "x\"\n# y",
                "a.b",
                "user",
                "user_id",
                "userId",
                "user_ids",
                "userIds",
                "users",
                "hashCode",
                "wait",
                "nodes",
                "token",
                "x y",
                "default");
        List<String> values = List.of(
                "1",
                "1.5",
                "NaN",
                "'a'",
                "null",
                "true",
                "[]",
                "[[1]]",
                "[null, 1]",
                "{}",
                ADA,
                "[" + ADA + "]",
                "{_id: 1, token: 'a'}",
                "{token: 'a'}",
                "[{user: " + ADA + "}]",
                "/a/",
                "BinData(0, 'AA==')",
                "{$ref: 'users', $id: " + ADA + "}",
                "ISODate('2026-01-01T00:00:00Z')");
        Random random = new Random(9);
        insert("users", "{_id: " + ADA + "}");
        for (String collection : List.of(
                "user",
                "user_orders",
                "user_connections",
                "queries",
                "nodes",
                "strings",
                "lists",
                "objects",
                "2024 logs",
                "日誌",
                "fs.files")) {
            BsonDocument row = new BsonDocument();
            keys.forEach(key -> row.put(
                    key,
                    BsonDocument.parse("{v: " + values.get(random.nextInt(values.size())) + "}")
                            .get("v")));
            insert(collection, List.of(row));
            for (String key : List.of("and", "user_ids", "userIds", "class", "id")) {
                index(collection, "{" + key + ": 1}", true);
            }
        }
        draft();
        Path out = folder.resolve(".out");
        Outcome.of("generate", "--schema", folder, "--package=acme", "--out", out)
                .output();
        List<String> arguments = new ArrayList<>(List.of(
                "-proc:none", "-encoding", "UTF-8", "-d", out.resolve("classes").toString()));
        try (Stream<Path> files = Files.walk(out.resolve("java"))) {
            files.filter(Files::isRegularFile).forEach(file -> arguments.add(file.toString()));
        }
        ByteArrayOutputStream messages = new ByteArrayOutputStream();
        int status =
                ToolProvider.getSystemJavaCompiler().run(null, messages, messages, arguments.toArray(String[]::new));
        assertThat(status).as(messages.toString(StandardCharsets.UTF_8)).isZero();
    }

    @Test
    void theDraftOfTheFightsExampleIsWhatItPrints() throws IOException {
        Outcome.of("seed", uri, "examples/fights/schema").output();
        index("fighters", "{full_name: 1}", false);
        index("fights", "{starts_at: -1}", false);
        index("fight_results", "{outcome: 1}", false);
        index("fight_results", "{fight_id: 1, fighter_id: 1}", true);
        assertThat(draft()).isEqualTo(Files.readString(Path.of("examples/fights/schema/draft.graphqls")));
    }
}
