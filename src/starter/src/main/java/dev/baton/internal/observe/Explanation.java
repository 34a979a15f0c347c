package dev.baton.internal.observe;

import dev.baton.internal.model.Rule;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.bson.BsonDocument;
import org.bson.json.JsonMode;
import org.bson.json.JsonWriterSettings;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.json.JsonMapper;

/** What one operation asked of MongoDB, and why it was denied. It shows hidden rows' existence, so it is for development only. */
final class Explanation {
    private static final int MOST_ENTRIES = 200;
    private static final int LONGEST_COMMAND = 20_000;
    private static final JsonWriterSettings JSON = JsonWriterSettings.builder()
            .outputMode(JsonMode.RELAXED)
            .maxLength(LONGEST_COMMAND)
            .build();
    private static final Set<String> DRIVERS_OWN = Set.of("lsid", "$db", "$clusterTime", "$readPreference");

    private final List<Map<String, Object>> commands = new ArrayList<>();
    private final List<Map<String, Object>> denials = new ArrayList<>();
    private int leftOut;

    /** A command as Extended JSON; one that is too long, as the start of its text. */
    static Object body(BsonDocument command) {
        BsonDocument own = new BsonDocument();
        command.forEach((name, value) -> {
            if (!DRIVERS_OWN.contains(name)) {
                own.put(name, value);
            }
        });
        String text = own.toJson(JSON);
        return text.length() < LONGEST_COMMAND ? JsonMapper.shared().readValue(text, Object.class) : text + "…";
    }

    void command(String name, String collection, Object body, long nanos, boolean failed) {
        Map<String, Object> entry = new LinkedHashMap<>();
        entry.put("command", name);
        entry.put("collection", collection);
        entry.put("ms", millis(nanos));
        entry.put("failed", failed);
        entry.put("body", body);
        add(commands, entry);
    }

    /** {@code where} says which field or row was denied. */
    void denial(String reason, String subject, @Nullable Rule rule, Map<String, Object> where) {
        Map<String, Object> entry = new LinkedHashMap<>(where);
        entry.put("reason", reason);
        if (!subject.isEmpty()) {
            entry.put("on", subject);
        }
        if (rule != null) {
            entry.put("rule", RuleText.of(rule));
        }
        add(denials, entry);
    }

    synchronized Map<String, Object> finished(long nanos) {
        Map<String, Object> whole = new LinkedHashMap<>();
        whole.put("ms", millis(nanos));
        whole.put("commands", List.copyOf(commands));
        whole.put("denials", List.copyOf(denials));
        whole.put("leftOut", leftOut);
        return whole;
    }

    private synchronized void add(List<Map<String, Object>> entries, Map<String, Object> entry) {
        if (entries.size() < MOST_ENTRIES) {
            entries.add(entry);
        } else {
            leftOut++;
        }
    }

    private static double millis(long nanos) {
        return Math.round(nanos / 1e4) / 100.0;
    }
}
