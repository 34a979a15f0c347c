package dev.baton.codegen.cli;

import dev.baton.codegen.report.GenerationException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The Maven and Gradle files of a project and its modules. They are edited as text, so all else in them stays as it is. */
final class BuildFiles {
    private static final Set<String> NAMES = Set.of(
            "pom.xml",
            "build.gradle",
            "build.gradle.kts",
            "settings.gradle",
            "settings.gradle.kts",
            "gradle.properties");
    private static final Set<String> NOT_MODULES = Set.of("target", "build", "vendor", "node_modules");

    private static final String VERSION = "<version>\\s*([^<\\s]+)\\s*</version>";
    private static final String GROUP = "<groupId>\\s*dev\\.baton\\s*</groupId>";
    /** What may stand between a group and its version: comments, and the other coordinates. */
    private static final String BETWEEN =
            "(?:\\s++|<!--(?>(?s:.*?)-->)|<(?:artifactId|type|scope|classifier|optional)>[^<]*</\\w+>)*";

    /** Each has the version, or a reference to a property, as its first group. */
    private static final List<Pattern> MENTIONS = Stream.of(
                    GROUP + BETWEEN + VERSION,
                    VERSION + BETWEEN + GROUP,
                    "<baton\\.version>\\s*([^<\\s]+)\\s*</",
                    "/baton-parent/([^/<]+)/",
                    "/baton-parent-([^/<]+)\\.pom",
                    "[\"']dev\\.baton:baton-[\\w-]+:([^\"':@]+)")
            .map(Pattern::compile)
            .toList();

    private static final Pattern REFERENCE = Pattern.compile("\\$\\{?([\\w.-]+)}?");

    private final Path project;
    private final Map<Path, String> texts = new TreeMap<>();
    private final Set<Mention> mentions = new HashSet<>();

    /** A place where Baton's version is spelled out. */
    private record Mention(Path file, int start, String version) {}

    private BuildFiles(Path project) {
        this.project = project;
    }

    /** Fails unless the files name Baton's version, and define each property that stands for it. */
    static BuildFiles read(Path project) throws IOException {
        BuildFiles build = new BuildFiles(project);
        build.readFolder(project);
        Set<String> followed = new HashSet<>();
        MENTIONS.forEach(pattern -> build.find(pattern, followed));
        if (build.mentions.isEmpty()) {
            throw new GenerationException("No pom.xml or build.gradle in "
                    + project.toAbsolutePath().normalize() + " names a version of Baton, so nothing was changed.");
        }
        return build;
    }

    List<String> batonVersions() {
        return mentions.stream().map(Mention::version).distinct().sorted().toList();
    }

    /** Returns the files that changed. */
    List<Path> setBatonVersion(String version) throws IOException {
        List<Path> changed = new ArrayList<>();
        for (Map.Entry<Path, String> file : texts.entrySet()) {
            StringBuilder text = new StringBuilder(file.getValue());
            mentions.stream()
                    .filter(mention -> mention.file().equals(file.getKey()))
                    .sorted(Comparator.comparingInt(Mention::start).reversed())
                    .forEach(old -> text.replace(
                            old.start(), old.start() + old.version().length(), version));
            if (!file.getValue().contentEquals(text)) {
                Files.writeString(file.getKey(), text, StandardCharsets.ISO_8859_1);
                changed.add(project.relativize(file.getKey()));
            }
        }
        return changed;
    }

    private void readFolder(Path folder) throws IOException {
        for (String name : NAMES) {
            Path file = folder.resolve(name);
            if (Files.isRegularFile(file)) {
                // Latin-1 gives each byte back as it was, whatever the file's own encoding.
                texts.put(file, Files.readString(file, StandardCharsets.ISO_8859_1));
            }
        }
        // A folder with no build file at its top is not one project, though it may hold many.
        if (texts.isEmpty()) {
            return;
        }
        try (Stream<Path> entries = Files.list(folder)) {
            for (Path entry : entries.filter(BuildFiles::mayHoldModules).toList()) {
                readFolder(entry);
            }
        }
    }

    private static boolean mayHoldModules(Path entry) {
        String name = String.valueOf(entry.getFileName());
        return Files.isDirectory(entry, LinkOption.NOFOLLOW_LINKS)
                && !name.startsWith(".")
                && !NOT_MODULES.contains(name);
    }

    /** Returns whether the pattern matched anywhere. */
    private boolean find(Pattern pattern, Set<String> followed) {
        boolean found = false;
        for (Map.Entry<Path, String> file : texts.entrySet()) {
            for (MatchResult match : pattern.matcher(file.getValue()).results().toList()) {
                found = true;
                Matcher reference = REFERENCE.matcher(match.group(1));
                if (!reference.matches()) {
                    mentions.add(new Mention(file.getKey(), match.start(1), match.group(1)));
                } else if (followed.add(reference.group(1))) {
                    follow(reference.group(1), file.getKey(), followed);
                }
            }
        }
        return found;
    }

    private void follow(String property, Path user, Set<String> followed) {
        String name = Pattern.quote(property);
        String definition = user.endsWith("pom.xml")
                ? "<" + name + ">\\s*([^<\\s]+)\\s*</"
                : "\\b" + name + "[ \\t]*=[ \\t]*[\"']?(\\d[\\w.-]*)";
        // baton-parent defines baton.version for its children.
        if (!find(Pattern.compile(definition), followed) && !property.equals("baton.version")) {
            throw new GenerationException(project.relativize(user) + " takes Baton's version from " + property
                    + ", which none of the project's build files defines, so nothing was changed.");
        }
    }
}
