package dev.baton.autoconfigure;

import dev.baton.internal.error.SetupException;
import java.util.ArrayList;
import java.util.List;
import org.bson.BsonDocument;

/** Reads a seed file as the generator, which has checked it, writes it: one Extended JSON document a line. */
public final class SeedFile {
    private SeedFile() {}

    public static List<BsonDocument> parse(String name, String text) {
        List<BsonDocument> rows = new ArrayList<>();
        try {
            text.lines().forEach(line -> rows.add(BsonDocument.parse(line)));
        } catch (RuntimeException broken) {
            throw new SetupException(
                    "seed/" + name + ":" + (rows.size() + 1) + ": " + broken.getMessage() + " Nothing was loaded.",
                    "Build again, with the generator of the runtime's version.");
        }
        return rows;
    }
}
