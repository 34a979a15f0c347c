package dev.baton.dev;

import dev.baton.error.SetupException;
import java.io.Reader;
import java.util.ArrayList;
import java.util.List;
import org.bson.BsonDocument;
import org.bson.BsonType;
import org.bson.codecs.BsonDocumentCodec;
import org.bson.codecs.DecoderContext;
import org.bson.json.JsonParseException;
import org.bson.json.JsonReader;

/** Reads a seed file: Extended JSON documents, in one array or one after another as mongoexport writes them. */
public final class SeedFile {
    private SeedFile() {}

    /** Every document, or an error that names the file and line. */
    public static List<BsonDocument> parse(String name, String text) {
        Counting source = new Counting(text);
        List<BsonDocument> rows = new ArrayList<>();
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
                rows.add(new BsonDocumentCodec()
                        .decode(reader, DecoderContext.builder().build()));
            }
            if (array) {
                reader.readEndArray();
                if (reader.readBsonType() != BsonType.END_OF_DOCUMENT) {
                    throw new JsonParseException("Expected nothing after the array.");
                }
            }
            return rows;
        } catch (RuntimeException broken) {
            throw new SetupException(
                    "seed/" + name + ":" + source.line() + ": " + broken.getMessage() + " Nothing was loaded.",
                    "Correct the file, which must hold Extended JSON documents, and build again.");
        }
    }

    private static final class Counting extends Reader {
        private final String text;
        private int position;

        Counting(String text) {
            this.text = text;
        }

        long line() {
            return Math.max(
                    1, text.substring(0, position).stripTrailing().lines().count());
        }

        @Override
        public int read(char[] into, int offset, int length) {
            if (position == text.length()) {
                return -1;
            }
            into[offset] = text.charAt(position++);
            return 1;
        }

        @Override
        public void close() {}
    }
}
