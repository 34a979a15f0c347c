package dev.baton.codegen.parse;

import dev.baton.codegen.report.Code;
import dev.baton.codegen.report.Diagnostics;
import graphql.language.SourceLocation;
import java.io.IOException;
import java.io.Reader;
import java.nio.charset.CharacterCodingException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.bson.BsonDocument;
import org.bson.BsonInt64;
import org.bson.BsonType;
import org.bson.BsonValue;
import org.bson.codecs.BsonDocumentCodec;
import org.bson.codecs.DecoderContext;
import org.bson.json.JsonMode;
import org.bson.json.JsonParseException;
import org.bson.json.JsonReader;
import org.bson.json.JsonWriterSettings;

/** A seed file: Extended JSON documents, in one array or one after another as mongoexport writes them. */
public record Seed(Path file, List<Row> rows) {
    private static final Pattern NAME = Pattern.compile("(?i)[^.].*\\.(json|jsonl|ndjson)");
    private static final JsonWriterSettings CANONICAL =
            JsonWriterSettings.builder().outputMode(JsonMode.EXTENDED).build();

    /** @param line where the document starts */
    public record Row(int line, BsonDocument document) {}

    /** The seed files of a folder, by collection. A broken one is reported with its line. */
    public static Map<String, Seed> readAll(Path folder, Diagnostics diagnostics) throws IOException {
        Map<String, Seed> seeds = new TreeMap<>();
        for (Path file : files(folder)) {
            String collection = file.getFileName().toString().replaceFirst("\\.[^.]+$", "");
            try {
                Seed other = seeds.put(collection, parse(file, TextFile.read(file), diagnostics));
                if (other != null) {
                    diagnostics.report(
                            file, Code.SEED, other.file.getFileName() + " fills " + collection + " too.", "Keep one.");
                }
            } catch (CharacterCodingException foreign) {
                TextFile.reportEncoding(file, diagnostics);
            }
        }
        return seeds;
    }

    /** One document a line, with every type spelled out. */
    public String canonical() {
        return rows.stream().map(row -> row.document.toJson(CANONICAL) + "\n").collect(Collectors.joining());
    }

    private static List<Path> files(Path folder) throws IOException {
        if (!Files.isDirectory(folder)) {
            return List.of();
        }
        try (Stream<Path> all = Files.list(folder)) {
            return all.filter(file -> Files.isRegularFile(file)
                            && NAME.matcher(file.getFileName().toString()).matches())
                    .sorted()
                    .toList();
        }
    }

    private static Seed parse(Path file, String text, Diagnostics diagnostics) {
        Counting source = new Counting(text);
        List<Row> rows = new ArrayList<>();
        Map<BsonValue, Integer> ids = new HashMap<>();
        try (JsonReader reader = new JsonReader(source)) {
            BsonType type = reader.readBsonType();
            boolean array = type == BsonType.ARRAY;
            if (array) {
                reader.readStartArray();
                type = reader.readBsonType();
            }
            for (; type != BsonType.END_OF_DOCUMENT; type = reader.readBsonType()) {
                if (type != BsonType.DOCUMENT) {
                    throw new JsonParseException("Expected a document, but found a value of type %s.", type);
                }
                int line = source.braceLine;
                BsonDocument document = new BsonDocumentCodec()
                        .decode(reader, DecoderContext.builder().build());
                BsonValue id = document.get("_id");
                Integer first = id == null
                        ? null
                        : ids.putIfAbsent(
                                id.isInt32() ? new BsonInt64(id.asInt32().getValue()) : id, line);
                if (first != null) {
                    diagnostics.report(
                            new SourceLocation(line, 1, file.toString()),
                            Code.SEED,
                            "The document on line " + first + " has this _id too.",
                            "Give each its own.");
                }
                rows.add(new Row(line, document));
            }
            if (array) {
                reader.readEndArray();
                if (reader.readBsonType() != BsonType.END_OF_DOCUMENT) {
                    throw new JsonParseException("Expected nothing after the array.");
                }
            }
            if (!source.finished()) {
                throw new JsonParseException("Expected a document, but found a stray closing bracket.");
            }
        } catch (RuntimeException broken) {
            diagnostics.report(
                    new SourceLocation(source.line, source.column, file.toString()),
                    Code.SEED,
                    String.valueOf(broken.getMessage()).replaceFirst("\\.?$", "."),
                    "A seed file holds Extended JSON documents, one after another or in an array.");
        }
        return new Seed(file, rows);
    }

    /** Hands out one character at a time, so that it knows where the parser is. */
    private static final class Counting extends Reader {
        private final String text;
        private int position;
        private int lines = 1;
        private int lineStart;
        // The lines of the last character that is not white space, and of the last opening brace.
        private int line = 1;
        private int column = 1;
        private int braceLine = 1;

        Counting(String text) {
            this.text = text;
        }

        boolean finished() {
            return text.substring(position).isBlank();
        }

        @Override
        public int read(char[] into, int offset, int length) {
            if (position == text.length()) {
                return -1;
            }
            char next = text.charAt(position++);
            if (next == '\n') {
                lines++;
                lineStart = position;
            } else if (!Character.isWhitespace(next)) {
                line = lines;
                column = position - lineStart;
                braceLine = next == '{' ? lines : braceLine;
            }
            into[offset] = next;
            return 1;
        }

        @Override
        public void close() {}
    }
}
