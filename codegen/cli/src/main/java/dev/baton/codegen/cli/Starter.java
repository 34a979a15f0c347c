package dev.baton.codegen.cli;

import dev.baton.codegen.report.GenerationException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import javax.lang.model.SourceVersion;

/** The project that {@code init} writes. */
record Starter(Path folder, String javaPackage, boolean gradle) {
    Starter {
        if (!SourceVersion.isName(javaPackage)
                || !javaPackage.matches("[\\w.]+")
                || (javaPackage + ".").matches("dev\\.|(java|dev\\.baton)\\..*")) {
            throw new GenerationException(
                    "Expected a Java package of your own, such as acme.notes, but got " + javaPackage);
        }
    }

    /** Returns what it wrote. */
    List<String> write() throws IOException {
        Map<String, byte[]> files = new LinkedHashMap<>();
        for (Map.Entry<String, String> file : templates().entrySet()) {
            files.put(file.getKey(), fill(file.getValue()));
        }
        // A repository that was just made on a hosting site has these two.
        Stream.of("README.md", ".gitignore").filter(this::taken).forEach(files::remove);
        List<String> written = new ArrayList<>(files.keySet());
        Map<String, byte[]> artifacts = Vendor.files();
        if (!artifacts.isEmpty()) {
            files.putAll(artifacts);
            written.add(Vendor.FOLDER + " (Baton's own artifacts)");
        }
        List<String> inTheWay = Stream.concat(
                        files.keySet().stream(), Stream.of("pom.xml", "build.gradle", "build.gradle.kts"))
                .distinct()
                .filter(this::taken)
                .toList();
        if (!inTheWay.isEmpty()) {
            throw new GenerationException(folder.resolve(inTheWay.get(0))
                    + " is there already, so nothing was written. Choose a folder with no project in it.");
        }
        for (Map.Entry<String, byte[]> file : files.entrySet()) {
            Path path = folder.resolve(file.getKey()).toAbsolutePath();
            Files.createDirectories(Objects.requireNonNull(path.getParent()));
            Files.write(path, file.getValue(), StandardOpenOption.CREATE_NEW);
        }
        return written;
    }

    /** Whether the .gitignore, which may be the team's own, names the command line's jar. */
    boolean ignoresJar() throws IOException {
        Path ignored = folder.resolve(".gitignore");
        return Files.isRegularFile(ignored)
                && Files.readString(ignored, StandardCharsets.ISO_8859_1).contains("baton-cli");
    }

    String commands() {
        return gradle
                ? "gradle test   # runs the test\ngradle run    # serves schema/, and prints a curl line"
                : "mvn test              # runs the test\nmvn spring-boot:run   # serves schema/, and prints a curl line";
    }

    /** The resource for each file. */
    private Map<String, String> templates() {
        String sources = "/java/" + javaPackage.replace('.', '/') + "/";
        Map<String, String> templates = new LinkedHashMap<>();
        if (gradle) {
            templates.put("build.gradle", "build.gradle");
            templates.put("settings.gradle", "settings.gradle");
        } else {
            templates.put("pom.xml", "pom.xml");
        }
        templates.put("schema/notes.graphqls", "notes.graphqls");
        templates.put("schema/seed/notes.json", "notes.json");
        templates.put("src/main" + sources + "Application.java", "Application.java.txt");
        templates.put("src/main/resources/application.yaml", "application.yaml");
        templates.put("src/test" + sources + "NotesTest.java", "NotesTest.java.txt");
        templates.put("README.md", "README.md");
        templates.put(".gitignore", "gitignore");
        return templates;
    }

    private byte[] fill(String template) throws IOException {
        return new String(resource("starter/" + template), StandardCharsets.UTF_8)
                .replace("{{package}}", javaPackage)
                .replace("{{name}}", javaPackage.substring(javaPackage.lastIndexOf('.') + 1))
                .replace("{{version}}", Versions.BATON)
                .replace("{{spring-boot}}", Versions.SPRING_BOOT)
                .replace("{{graphql-java}}", Versions.GRAPHQL_JAVA)
                .replace("{{commands}}", commands())
                .getBytes(StandardCharsets.UTF_8);
    }

    private boolean taken(String name) {
        return Files.exists(folder.resolve(name), LinkOption.NOFOLLOW_LINKS);
    }

    private static byte[] resource(String name) throws IOException {
        try (InputStream stream = Starter.class.getResourceAsStream(name)) {
            return Objects.requireNonNull(stream).readAllBytes();
        }
    }
}
