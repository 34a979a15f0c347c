package dev.baton.codegen.parse;

import dev.baton.codegen.report.Code;
import dev.baton.codegen.report.Diagnostics;
import dev.baton.internal.model.Model;
import dev.baton.internal.model.ObjectType;
import graphql.language.Document;
import graphql.language.SourceLocation;
import graphql.parser.InvalidSyntaxException;
import graphql.parser.MultiSourceReader;
import graphql.parser.Parser;
import graphql.parser.ParserEnvironment;
import graphql.parser.ParserOptions;
import java.io.IOException;
import java.nio.charset.CharacterCodingException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;

/**
 * The files of a schema: every {@code .graphqls} and {@code .graphql} below a folder, and its {@code seed/*.json}.
 *
 * @param seeds by collection
 */
public record SchemaFolder(Path root, List<Document> documents, Map<String, Seed> seeds) {
    public static SchemaFolder read(Path root, Diagnostics diagnostics) throws IOException {
        SchemaFolder folder =
                new SchemaFolder(root, new ArrayList<>(), Seed.readAll(root.resolve("seed"), diagnostics));
        boolean any = false;
        for (Path file : files(root)) {
            String name = file.getFileName().toString().toLowerCase(Locale.ROOT);
            try {
                if (name.endsWith(".graphqls") || name.endsWith(".graphql")) {
                    any = true;
                    folder.parse(file, TextFile.read(file), diagnostics);
                }
            } catch (CharacterCodingException foreign) {
                TextFile.reportEncoding(file, diagnostics);
            }
        }
        if (!any) {
            diagnostics.report(
                    root,
                    Code.NO_SCHEMA,
                    "There is no .graphqls or .graphql file here.",
                    "Put the SDL in this folder.");
        }
        return folder;
    }

    /** Parses SDL of any size. */
    public static Document parse(String name, String text) {
        return new Parser()
                .parseDocument(ParserEnvironment.newParserEnvironment()
                        .document(MultiSourceReader.newMultiSourceReader()
                                .string(text, name)
                                .build())
                        .parserOptions(ParserOptions.getDefaultSdlParserOptions()
                                .transform(options -> options.captureLineComments(false)))
                        .locale(Locale.ENGLISH)
                        .build());
    }

    /** The text of each collection's seed, as the runtime reads it. */
    public Map<String, String> seedsFor(Model model, Diagnostics diagnostics) {
        List<String> collections =
                model.storedTypes().stream().map(ObjectType::collection).toList();
        Map<String, String> byCollection = new TreeMap<>();
        seeds.forEach((name, seed) -> {
            if (!collections.contains(name)) {
                String fix = Diagnostics.suggest(name, collections, "Name the file after a collection.");
                diagnostics.report(
                        seed.file(), Code.SEED, "No type is stored in a collection called " + name + ".", fix);
            }
            byCollection.put(name, seed.canonical());
        });
        return byCollection;
    }

    private void parse(Path file, String text, Diagnostics diagnostics) {
        if (text.lines().allMatch(line -> line.isBlank() || line.strip().startsWith("#"))) {
            return;
        }
        try {
            documents.add(parse(file.toString(), text));
        } catch (InvalidSyntaxException broken) {
            SourceLocation at = Objects.requireNonNullElse(broken.getLocation(), SourceLocation.EMPTY);
            String problem = String.valueOf(broken.getMessage()).replaceFirst(" at line \\d+ column \\d+", "");
            diagnostics.report(
                    new SourceLocation(at.getLine(), at.getColumn(), file.toString()),
                    Code.SYNTAX,
                    problem + ".",
                    "Correct the SDL here.");
        }
    }

    /** In a fixed order, without what editors and archivers leave behind under names that start with a dot. */
    private static List<Path> files(Path root) throws IOException {
        if (!Files.isDirectory(root)) {
            return List.of();
        }
        try (Stream<Path> all = Files.walk(root, FileVisitOption.FOLLOW_LINKS)) {
            return all.filter(Files::isRegularFile)
                    .filter(file -> StreamSupport.stream(root.relativize(file).spliterator(), false)
                            .noneMatch(part -> part.toString().startsWith(".")))
                    .sorted(Comparator.comparing(file -> file.toString().replace('\\', '/')))
                    .toList();
        }
    }
}
