package dev.baton.codegen.cli;

import dev.baton.codegen.report.GenerationException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Moves a project to a version of Baton.
 *
 * @param artifacts the files of that version's {@code vendor/}, by their paths in the project
 */
record Upgrade(Path project, String version, Map<String, byte[]> artifacts) {
    private static final Pattern NUMBER = Pattern.compile("\\d{1,9}");

    /** Returns a line for each change. It makes every check before it writes. */
    List<String> apply() throws IOException {
        BuildFiles build = BuildFiles.read(project);
        for (String current : build.batonVersions()) {
            if (Arrays.compare(numbers(current), numbers(version)) > 0) {
                throw new GenerationException("The project is on Baton " + current + ", which is later than this jar's "
                        + version + ". Run upgrade with a newer baton-cli.jar.");
            }
        }
        boolean vendored = Files.isDirectory(project.resolve(Vendor.GROUP));
        if (vendored && artifacts.isEmpty()) {
            throw new GenerationException(
                    "Only baton-cli.jar carries the artifacts for vendor/. Run: java -jar baton-cli.jar upgrade");
        }
        // In this order, a run that is interrupted leaves the artifacts of whichever version the build files name.
        boolean added = vendored && addArtifacts();
        List<String> changes = new ArrayList<>();
        build.setBatonVersion(version).forEach(file -> changes.add("Set Baton " + version + " in " + file));
        boolean removed = vendored && removeOtherArtifacts();
        if (added || removed) {
            changes.add("Put Baton " + version + " in " + Vendor.FOLDER);
        }
        if (changes.isEmpty()) {
            changes.add("The project is on Baton " + version + " already.");
        } else if (!vendored) {
            changes.add("There is no " + Vendor.GROUP + ", so your own repository must have that version.");
        }
        return changes;
    }

    private boolean addArtifacts() throws IOException {
        boolean changed = false;
        for (Map.Entry<String, byte[]> artifact : artifacts.entrySet()) {
            Path file = project.resolve(artifact.getKey());
            if (!Files.exists(file) || !Arrays.equals(Files.readAllBytes(file), artifact.getValue())) {
                Files.createDirectories(Objects.requireNonNull(file.getParent()));
                Files.write(file, artifact.getValue());
                changed = true;
            }
        }
        return changed;
    }

    /** Removes other versions of the artifacts that it wrote. Whatever else a team keeps in vendor/ stays. */
    private boolean removeOtherArtifacts() throws IOException {
        Set<Path> current = artifacts.keySet().stream()
                .map(file -> project.resolve(file).getParent())
                .collect(Collectors.toSet());
        boolean changed = false;
        for (Path folder : current) {
            try (Stream<Path> versions = Files.list(Objects.requireNonNull(folder.getParent()))) {
                for (Path other : versions.filter(each -> !each.equals(folder)).toList()) {
                    delete(other);
                    changed = true;
                }
            }
        }
        return changed;
    }

    private static void delete(Path folder) throws IOException {
        try (Stream<Path> tree = Files.walk(folder)) {
            for (Path path : tree.sorted(Comparator.reverseOrder()).toList()) {
                Files.delete(path);
            }
        }
    }

    private static int[] numbers(String version) {
        return NUMBER.matcher(version.split("-", 2)[0])
                .results()
                .mapToInt(number -> Integer.parseInt(number.group()))
                .toArray();
    }
}
