package dev.baton.internal.access;

import dev.baton.access.Caller;
import dev.baton.internal.model.Model;
import dev.baton.internal.store.Session;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiFunction;
import java.util.function.Supplier;

/**
 * The subscribers of one event. They share the data that rules read, but each has verdicts of their own. When one of
 * them needs data, the same data is fetched for all the others in that command.
 */
public final class SubscriberGroup {
    // Limits the wasted reads where each subscriber's rule needs different rows.
    private static final int MAX_PREFETCHES = 32;

    private final Map<Caller, Access> members = new HashMap<>();
    private final AtomicInteger prefetches = new AtomicInteger();
    private final RuleDataCache cache;

    public SubscriberGroup(Model model, Collection<Caller> callers, Session session, int maxListedIds) {
        cache = new RuleDataCache(session);
        Instant now = Instant.now();
        callers.forEach(each -> members.computeIfAbsent(
                each, caller -> new Access(model, caller, session, maxListedIds, now, new RuleDataCache(cache), this)));
    }

    public Access access(Caller caller) {
        return Objects.requireNonNull(members.get(caller));
    }

    /** Fetches what any member would need for this evaluation. */
    <S> void prefetchForAll(List<S> subjects, BiFunction<Evaluator, S, Match> evaluate) {
        if (members.size() > 1 && prefetches.incrementAndGet() <= MAX_PREFETCHES) {
            List<Supplier<Match>> questions = new ArrayList<>();
            members.values()
                    .forEach(member -> subjects.forEach(
                            subject -> questions.add(() -> evaluate.apply(member.evaluator(), subject))));
            cache.evaluateAll(questions, Supplier::get, () -> {});
        }
    }
}
