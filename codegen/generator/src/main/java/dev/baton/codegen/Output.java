package dev.baton.codegen;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;

/** Writes generated files. One that has not changed keeps its timestamp, so that it is not compiled again. */
final class Output {
    private static final String LISTING = "files.txt";

    private Output() {}

    /** Writes the files, and deletes those that an earlier run wrote and this one does not. */
    static void write(Path out, SortedMap<String, String> files) throws IOException {
        Path listing = out.resolve(LISTING);
        for (String earlier : Files.exists(listing) ? Files.readAllLines(listing) : List.<String>of()) {
            if (!files.containsKey(earlier)) {
                Files.deleteIfExists(out.resolve(earlier));
            }
        }
        writeIfChanged(listing.toAbsolutePath(), String.join("\n", files.keySet()));
        for (Map.Entry<String, String> file : files.entrySet()) {
            writeIfChanged(out.resolve(file.getKey()).toAbsolutePath(), file.getValue());
        }
    }

    static void writeIfChanged(Path file, String text) throws IOException {
        byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
        if (!Files.exists(file) || !Arrays.equals(Files.readAllBytes(file), bytes)) {
            Files.createDirectories(Objects.requireNonNull(file.getParent()));
            Files.write(file, bytes);
        }
    }
}
