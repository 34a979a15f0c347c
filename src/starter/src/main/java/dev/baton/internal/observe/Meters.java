package dev.baton.internal.observe;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import io.micrometer.core.instrument.binder.MeterBinder;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * Baton's meters. Each is made on first use and then kept, so that recording is a look-up and an addition. Every label
 * comes from the schema or a short list, but for operations' names, whose number is capped.
 */
public final class Meters implements MeterBinder {
    private static final int LONGEST_NAME = 100;
    private static final Duration[] BUCKETS = LongStream.of(1, 5, 10, 25, 50, 100, 250, 500, 1000, 2500, 10_000)
            .mapToObj(Duration::ofMillis)
            .toArray(Duration[]::new);

    private final ObservabilitySettings settings;
    private final Set<String> names = ConcurrentHashMap.newKeySet();
    private final Map<List<String>, Timer> timers = new ConcurrentHashMap<>();
    private final Map<List<String>, Counter> counters = new ConcurrentHashMap<>();
    private volatile @Nullable MeterRegistry registry;

    public Meters(ObservabilitySettings settings) {
        this.settings = settings;
    }

    /** Spring Boot calls this at the end of start-up, whose own commands are therefore not counted. */
    @Override
    public void bindTo(MeterRegistry meters) {
        if (settings.metrics()) {
            registry = meters;
        }
    }

    /** Counts a result that was sent to this many subscribers. */
    public void delivered(int subscribers) {
        count(subscribers, List.of("baton.subscription.events"));
    }

    /** Counts a request or connection that was turned away before it could be an operation. */
    public void refusal(String reason) {
        count(1, List.of("baton.refusals", "reason", reason));
    }

    public void denial(String reason, String subject) {
        count(1, List.of("baton.denials", "reason", reason, "on", subject));
    }

    void operation(String type, @Nullable String name, String outcome, long nanos) {
        String label = name == null ? "(anonymous)" : known(name, outcome.equals(Observer.OK)) ? name : "(other)";
        time(nanos, List.of("baton.operations", "type", type, "name", label, "outcome", outcome));
    }

    void field(String field, boolean failed, long nanos) {
        time(nanos, List.of("baton.custom.fields", "field", field, "outcome", failed ? "error" : Observer.OK));
    }

    void command(String command, String collection, boolean failed, long nanos) {
        time(
                nanos,
                List.of(
                        "baton.mongodb.commands",
                        "command",
                        command,
                        "collection",
                        collection,
                        "outcome",
                        failed ? "error" : Observer.OK));
    }

    /**
     * Whether the operation's name is a label. Only a successful operation adds one, so callers with no token can
     * hardly use up the limit.
     */
    private boolean known(String name, boolean succeeded) {
        if (names.contains(name)) {
            return true;
        }
        synchronized (names) {
            if (succeeded && name.length() <= LONGEST_NAME && names.size() < settings.operationNames()) {
                names.add(name);
            }
            return names.contains(name);
        }
    }

    /** {@code id} is the meter's name, and then its labels' names and values in turn. */
    private void time(long nanos, List<String> id) {
        MeterRegistry meters = registry;
        if (meters != null) {
            timers.computeIfAbsent(
                            id,
                            unused -> Timer.builder(id.get(0))
                                    .tags(tags(id))
                                    .serviceLevelObjectives(BUCKETS)
                                    .register(meters))
                    .record(nanos, TimeUnit.NANOSECONDS);
        }
    }

    private void count(int amount, List<String> id) {
        MeterRegistry meters = registry;
        if (meters != null) {
            counters.computeIfAbsent(id, unused -> meters.counter(id.get(0), tags(id)))
                    .increment(amount);
        }
    }

    private static String[] tags(List<String> id) {
        return id.subList(1, id.size()).toArray(String[]::new);
    }
}
