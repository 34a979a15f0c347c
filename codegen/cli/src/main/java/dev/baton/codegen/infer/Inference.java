package dev.baton.codegen.infer;

import com.mongodb.client.MongoDatabase;
import com.mongodb.client.model.Filters;
import dev.baton.codegen.database.Connection;
import dev.baton.codegen.infer.DraftField.Use;
import dev.baton.codegen.report.Diagnostics;
import dev.baton.codegen.report.GenerationException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.bson.BsonDocument;

/** Drafts SDL from the contents of a database. */
public final class Inference {
    private static final String HEADER = """
            # Drafted by `baton infer`. Read each line that is marked UNSURE.
            # Nobody may read anything until you replace the "false" of a type's @allow with a rule.
            # A field is non-null if each document that was read has it.
            # Baton builds the indexes that connections and sorts need when it starts; baton.indexes=off prevents that.
            """;

    private final List<String> doubts = new ArrayList<>();
    private final NameScope types = NameScope.ofTypes();
    private final DraftType query = new DraftType("Query", NameScope.ofFields("node", "nodes"));
    private final Map<String, DraftType> stored = new LinkedHashMap<>();
    private final MongoDatabase database;
    private final Consumer<String> progress;

    private Inference(MongoDatabase database, Consumer<String> progress) {
        this.database = database;
        this.progress = progress;
    }

    /**
     * @param wanted the collections to draft; empty for all
     * @param most the most documents to read of each
     */
    public static String draft(MongoDatabase database, List<String> wanted, int most, Consumer<String> progress) {
        Inference inference = new Inference(database, progress);
        return inference.write(inference.sample(inference.collections(wanted), most));
    }

    private List<String> collections(List<String> wanted) {
        // With these options, a user who may read only some collections can list them.
        Set<String> all = new TreeSet<>(
                database.listCollectionNames().authorizedCollections(true).into(new ArrayList<>()));
        Set<String> plain = database.listCollectionNames()
                .authorizedCollections(true)
                .filter(Filters.eq("type", "collection"))
                .into(new HashSet<>());
        all.removeIf(name -> !Connection.isTeams(name));
        for (String name : wanted) {
            if (!all.contains(name)) {
                throw new GenerationException("The database " + database.getName() + " has no collection " + name + ". "
                        + Diagnostics.suggest(name, all, "It has " + all + "."));
            }
        }
        List<String> chosen = new ArrayList<>();
        for (String name : wanted.isEmpty() ? all : new TreeSet<>(wanted)) {
            if (plain.contains(name)) {
                chosen.add(name);
            } else {
                doubts.add(NameScope.quote(name) + " is left out, as it is a view or a time series.");
            }
        }
        return chosen;
    }

    private List<Sample> sample(List<String> collections, int most) {
        List<Sample> samples = new ArrayList<>();
        for (int i = 0; i < collections.size(); i++) {
            String name = collections.get(i);
            progress.accept("[" + (i + 1) + "/" + collections.size() + "] Sampling " + NameScope.quote(name));
            Sample sample = Sample.of(database.getCollection(name, BsonDocument.class), most);
            if (sample.idKind() == null) {
                doubts.add(NameScope.quote(name) + " is left out, as Baton cannot serve its ids: "
                        + sample.ids().tally() + ".");
            } else {
                samples.add(sample);
            }
        }
        if (samples.isEmpty()) {
            throw new GenerationException(
                    ("The database " + database.getName() + " has no collection to draft. " + String.join(" ", doubts))
                            .strip());
        }
        return samples;
    }

    private String write(List<Sample> samples) {
        samples.forEach(sample -> stored.put(sample.collection(), declare(sample)));
        ReferenceFinder references = new ReferenceFinder(database, samples);
        List<DraftType> all = new ArrayList<>(List.of(query));
        for (int i = 0; i < samples.size(); i++) {
            Sample sample = samples.get(i);
            progress.accept("[" + (i + 1) + "/" + samples.size() + "] Following the references of "
                    + NameScope.quote(sample.collection()));
            DraftType type = Objects.requireNonNull(stored.get(sample.collection()));
            all.add(type);
            all.addAll(new FieldDrafter(sample, references, stored, types).fill(type));
            sample.indexes().forEach(new IndexDrafter(type, query)::add);
            type.directives.add("@allow(to: READ, if: \"false\")");
        }
        stored.forEach(this::connectBack);
        String draft = HEADER
                + DraftType.comments("", doubts)
                + all.stream().map(type -> "\n" + type.print()).collect(Collectors.joining());
        progress.accept("Drafted types: " + (all.size() - 1) + ". Marked UNSURE: "
                + draft.lines()
                        .filter(line -> line.strip().startsWith("# UNSURE:"))
                        .count() + ".");
        return draft;
    }

    private DraftType declare(Sample sample) {
        List<String> words = NameScope.words(sample.collection());
        DraftType type =
                new DraftType(types.type(NameScope.singular(words)), NameScope.ofFields("id", "and", "or", "not"));
        if (sample.indexes().stream().anyMatch(index -> index.containsKey("weights"))) {
            type.names.claim(List.of("search"));
        }
        String kind = sample.idKind();
        type.directives.add("@collection(name: " + NameScope.quote(sample.collection())
                + ("OBJECT_ID".equals(kind) ? "" : ", id: " + kind) + ")");
        type.directives.add("@connection");
        type.fields.add(new DraftField("id", "ID!", Use.NONE));
        if (sample.read() == 0) {
            type.doubts.add("The collection is empty, so its fields and its kind of id are unknown.");
        } else if (sample.ids().families().size() > 1) {
            type.doubts.add("Its ids are mixed: " + sample.ids().tally() + ". Only one kind can be served.");
        } else if (sample.idValueKind() == ValueKind.LEGACY_UUID) {
            type.doubts.add("The byte order of its ids, which are of subtype 3, is a guess.");
        }
        if (!sample.whole()) {
            type.doubts.add("Drafted from a sample of " + sample.read()
                    + ". Other documents may lack a non-null field, or have more.");
        }
        if (sample.rows().overflowed()) {
            type.doubts.add("It has more field names than are drafted.");
        }
        query.fields.add(
                new DraftField(query.names.field(plural(sample.collection())), type.name + "Connection", Use.NONE));
        return type;
    }

    /** Gives each type a connection of the rows of this collection that refer to it. */
    private void connectBack(String collection, DraftType referrer) {
        for (DraftType target : stored.values()) {
            List<DraftField> references = referrer.fields.stream()
                    .filter(field -> field.type.equals(target.name) || field.type.equals("[" + target.name + "!]!"))
                    .toList();
            for (DraftField reference : references) {
                List<String> words = references.size() == 1 && !target.name.equals(referrer.name)
                        ? plural(collection)
                        : NameScope.join(plural(collection), NameScope.words("by" + NameScope.capital(reference.name)));
                DraftField connection =
                        new DraftField(target.names.field(words), referrer.name + "Connection", Use.NONE);
                target.fields.add(
                        references.size() == 1
                                ? connection
                                : connection.with("@inverse(of: " + NameScope.quote(reference.name) + ")"));
            }
        }
    }

    private static List<String> plural(String collection) {
        return NameScope.plural(NameScope.words(collection));
    }
}
