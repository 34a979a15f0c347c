package dev.baton.codegen.maven;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;

/** A hash of settings and files, which changes when any of them does. A path may be a file, a folder or missing. */
final class Fingerprint {
    private final List<String> settings;
    private final List<Path> byContent = new ArrayList<>();
    private final List<Path> byTimestamp = new ArrayList<>();

    Fingerprint(String... settings) {
        this.settings = List.of(settings);
    }

    Fingerprint content(Path path) {
        byContent.add(path);
        return this;
    }

    /** For libraries, which are too large to read in every build. */
    Fingerprint timestamps(Path path) {
        byTimestamp.add(path);
        return this;
    }

    /** The hash of the files as they are now. */
    String compute() throws IOException {
        MessageDigest digest = sha256();
        settings.forEach(setting -> addLine(digest, setting));
        for (Path file : files(byContent)) {
            addLine(digest, file + " " + Files.size(file));
            digest.update(Files.readAllBytes(file));
        }
        for (Path file : files(byTimestamp)) {
            addLine(digest, file + " " + Files.size(file) + " " + Files.getLastModifiedTime(file));
        }
        return HexFormat.of().formatHex(digest.digest());
    }

    private static List<Path> files(List<Path> paths) throws IOException {
        List<Path> files = new ArrayList<>();
        for (Path path : paths) {
            if (Files.exists(path)) {
                try (Stream<Path> tree = Files.walk(path, FileVisitOption.FOLLOW_LINKS)) {
                    tree.filter(Files::isRegularFile).sorted().forEach(files::add);
                }
            }
        }
        return files;
    }

    private static void addLine(MessageDigest digest, String line) {
        digest.update((line + "\n").getBytes(StandardCharsets.UTF_8));
    }

    private static MessageDigest sha256() {
        try {
            return MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException impossible) {
            throw new IllegalStateException("Every Java runtime has SHA-256", impossible);
        }
    }
}
