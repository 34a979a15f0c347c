package dev.baton.testing;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What the manual says, for tests that hold the code to it. */
public final class Manual {
    private Manual() {}

    /** The supported types, each as {@code data.Context}. */
    public static List<String> supportedTypes() throws IOException {
        Matcher row = Pattern.compile("(?m)^\\| `dev\\.baton\\.(\\w+)` \\|(.*)$")
                .matcher(Files.readString(Path.of("docs/custom-logic.md")));
        List<String> types = new ArrayList<>();
        while (row.find()) {
            Pattern.compile("`([A-Z]\\w+)`")
                    .matcher(row.group(2))
                    .results()
                    .forEach(name -> types.add(row.group(1) + "." + name.group(1)));
        }
        return types;
    }
}
