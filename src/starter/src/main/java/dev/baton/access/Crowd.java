package dev.baton.access;

import dev.baton.model.Model;
import dev.baton.store.Session;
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
 * The callers who are told of one event. They share what is read, but never what is decided. What one of them has to
 * ask, the others are likely to ask next, so it is fetched for all at once.
 */
public final class Crowd {
    // Bounds the waste where each caller asks about different rows.
    private static final int MOST_GUESSES = 32;

    private final Map<Caller, Access> members = new HashMap<>();
    private final AtomicInteger guesses = new AtomicInteger();
    private final Facts facts;

    public Crowd(Model model, Collection<Caller> callers, Session session, int mostListed) {
        facts = new Facts(session);
        callers.forEach(each -> members.computeIfAbsent(
                each, caller -> new Access(model, caller, session, mostListed, new Facts(facts), this)));
    }

    public Access access(Caller caller) {
        return Objects.requireNonNull(members.get(caller));
    }

    /** Fetches what any member would need for this evaluation. */
    <S> void anticipate(List<S> subjects, BiFunction<Evaluator, S, Match> evaluate) {
        if (members.size() > 1 && guesses.incrementAndGet() <= MOST_GUESSES) {
            List<Supplier<Match>> questions = new ArrayList<>();
            members.values()
                    .forEach(member -> subjects.forEach(
                            subject -> questions.add(() -> evaluate.apply(member.evaluator(), subject))));
            facts.settle(questions, Supplier::get, () -> {});
        }
    }
}
