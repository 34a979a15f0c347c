package dev.baton.internal.access;

import com.netflix.graphql.types.errors.ErrorType;
import dev.baton.access.Caller;
import dev.baton.error.ApiException;
import dev.baton.internal.model.Discriminator;
import dev.baton.internal.model.Field;
import dev.baton.internal.model.Loading;
import dev.baton.internal.model.Model;
import dev.baton.internal.model.ObjectType;
import dev.baton.internal.model.Rule;
import dev.baton.internal.model.Storage;
import dev.baton.internal.observe.Denial;
import dev.baton.internal.observe.OperationTrace;
import dev.baton.internal.store.Criteria;
import dev.baton.internal.store.Session;
import dev.baton.internal.store.Slice;
import dev.baton.model.Action;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bson.BsonDocument;
import org.bson.BsonValue;
import org.jspecify.annotations.Nullable;

/** One caller's view of the data, for one query. */
public final class Access {
    private static final Rule ALWAYS = new Rule.Always(true);
    private static final long WIDER = 25;

    private final Model model;
    private final Caller caller;
    private final Session session;
    private final Viewer viewer;
    private final RuleDataCache cache;
    private final Evaluator evaluator;
    private final int maxListedIds;
    private final boolean system;
    private final Instant now;
    private final @Nullable SubscriberGroup group;

    /** A rule lists at most {@code maxListedIds} rows in a filter; beyond that, MongoDB joins them. */
    public Access(Model model, Caller caller, Session session, int maxListedIds) {
        this(model, caller, session, maxListedIds, Instant.now());
    }

    /** The same, where rules take {@code now} to be this instant. */
    public Access(Model model, Caller caller, Session session, int maxListedIds, Instant now) {
        this(model, caller, session, maxListedIds, now, new RuleDataCache(session), null);
    }

    Access(
            Model model,
            Caller caller,
            Session session,
            int maxListedIds,
            Instant now,
            RuleDataCache cache,
            @Nullable SubscriberGroup group) {

        this.model = model;
        this.caller = caller;
        this.session = session;
        this.viewer = new Viewer(model, caller, session, cache);
        this.cache = cache;
        this.group = group;
        this.now = now;
        this.evaluator = new Evaluator(model, caller, viewer, cache, maxListedIds, now);
        this.maxListedIds = maxListedIds;
        this.system = false;
    }

    private Access(Access original) {
        this.model = original.model;
        this.caller = original.caller;
        this.session = original.session;
        this.viewer = original.viewer;
        this.cache = original.cache;
        this.evaluator = original.evaluator;
        this.group = original.group;
        this.now = original.now;
        this.maxListedIds = original.maxListedIds;
        this.system = true;
    }

    /** The same query as the system, which needs no token, scope or rule. */
    public Access asSystem() {
        return system ? this : new Access(this);
    }

    /** The same query with a far higher limit on listed ids, for when a {@code $lookup} has proved too slow. */
    public Access widened() {
        int most = (int) Math.min(Integer.MAX_VALUE - 1, WIDER * maxListedIds);
        Access wide = new Access(model, caller, session, most, now, cache, null);
        return system ? wide.asSystem() : wide;
    }

    public boolean system() {
        return system;
    }

    public Model model() {
        return model;
    }

    public Caller caller() {
        return caller;
    }

    /** The instant that {@code now} stands for. */
    public Instant now() {
        return now;
    }

    /** Works out values and checks that see every row whole, as rules do. */
    public Calculator calculator() {
        return new Calculator(evaluator, cache);
    }

    /** The same, where a row that the caller may not read is missing. */
    public Calculator readerCalculator() {
        return new Calculator(
                evaluator.seeingOnly(type ->
                        type.polymorphic() || hasReadScopes(type) ? rule(type, Action.READ) : new Rule.Always(false)),
                cache);
    }

    /** Whether reads may be combined into one command, with {@code $lookup} or over many parents. */
    public boolean supportsLookups() {
        return session.supportsLookups();
    }

    public @Nullable BsonValue viewerId() {
        return viewer.id();
    }

    public void requireToken() {
        if (!system && !caller.authenticated()) {
            throw new ApiException(ErrorType.UNAUTHENTICATED, "Sign in: this needs a bearer token.");
        }
    }

    /** Refuses a caller who lacks the token or the scopes that the type demands for the action. */
    public void requireScopes(ObjectType type, Action action) {
        // The service that owns an entity decides who reads it.
        Loading loading = type.loading();
        if (loading != null) {
            demand(type, action, loading.open(), loading.scopes());
        }
        if (type.remote() != null) {
            return;
        }
        if (type.polymorphic()) {
            // Members whose token or scopes the caller lacks are left out. If that leaves none, report what the first
            // one demands.
            if (model.members(type).stream().noneMatch(this::hasReadScopes)) {
                requireScopes(model.members(type).get(0), action);
            }
            return;
        }
        Storage storage = type.stored();
        demand(type, action, storage.open(), action == Action.READ ? storage.readScopes() : storage.writeScopes());
    }

    private void demand(ObjectType type, Action action, boolean open, List<String> scopes) {
        if (!open || !scopes.isEmpty()) {
            requireToken();
        }
        for (String scope : scopes) {
            if (!system && !caller.hasScope(scope)) {
                String verb = action == Action.READ ? "Reading " : "Writing ";
                throw Denial.byScope(verb + type.name() + " needs the scope '" + scope + "'.", type.name(), scope);
            }
        }
    }

    /**
     * The rule that this caller must meet for an action on a type. In a shared collection it also demands the type's
     * discriminator, even of the system.
     */
    public Rule rule(ObjectType type, Action action) {
        Loading loading = type.loading();
        if (loading != null) {
            return system ? ALWAYS : loading.rule();
        }
        if (type.polymorphic()) {
            return new Rule.Or(model.members(type).stream()
                    .filter(this::hasReadScopes)
                    .map(member -> rule(member, action))
                    .toList());
        }
        Rule rule = system ? ALWAYS : type.stored().rule(action);
        Discriminator tags = type.discriminator();
        return tags == null ? rule : new Rule.And(List.of(tags.rule(Rule.SELF), rule));
    }

    private boolean hasReadScopes(ObjectType type) {
        Storage storage = type.stored();
        return system
                || ((storage.open() || caller.authenticated())
                        && storage.readScopes().stream().allMatch(caller::hasScope));
    }

    /** The rule that this caller must meet for an action on a field, beside its type's. */
    public Rule rule(Field field, Action action) {
        return system ? ALWAYS : field.rules().getOrDefault(action, ALWAYS);
    }

    /** Evaluates something for each subject, fetching what they wait for together, until none is pending. */
    public <S> List<Match> decide(List<S> subjects, BiFunction<Evaluator, S, Match> evaluate) {
        return cache.evaluateAll(subjects, subject -> evaluate.apply(evaluator, subject), () -> {
            if (group != null) {
                group.prefetchForAll(subjects, evaluate);
            }
        });
    }

    Evaluator evaluator() {
        return evaluator;
    }

    /** For each row, whether the rule holds. */
    public List<Boolean> holds(Rule rule, List<BsonDocument> rows) {
        return decide(rows, (rules, row) -> rules.test(rule, row)).stream()
                .map(Match.Decided.ALL::equals)
                .toList();
    }

    /** The rows with these ids, in order. One that is missing and one that the caller may not read are both null. */
    public List<@Nullable ReadableRow> load(ObjectType type, List<BsonValue> ids) {
        requireScopes(type, Action.READ);
        return readable(type, cache.rows(type.collection(), ids));
    }

    /** Reads ahead, in one command, these rows, what their READ rule will ask, and the rows that they refer to. */
    public void prefetch(ObjectType type, List<BsonValue> ids, List<Field> references) {
        List<BsonValue> unknown =
                ids.stream().filter(id -> !cache.knows(type.collection(), id)).toList();
        if (!unknown.isEmpty() && session.supportsLookups()) {
            new LookupPrefetch(model, evaluator, rule(type, Action.READ), references)
                    .read(session, cache, type.collection(), unknown);
        }
    }

    /** For each filter, the first row that matches it; null when there is none or the caller may not read it. */
    public List<@Nullable ReadableRow> findFirst(ObjectType type, List<BsonDocument> filters) {
        requireScopes(type, Action.READ);
        List<Slice> slices =
                filters.stream().map(filter -> Slice.of(Criteria.of(filter), 1)).toList();
        List<@Nullable BsonDocument> rows = new ArrayList<>();
        for (List<BsonDocument> found : session.read(type.collection(), slices)) {
            found.forEach(row -> cache.remember(type.collection(), row));
            rows.add(found.isEmpty() ? null : found.get(0));
        }
        return readable(type, rows);
    }

    /** The rows that match a filter and that the caller may read. The filter itself must bound their number. */
    public List<ReadableRow> findAll(ObjectType type, BsonDocument filter) {
        requireScopes(type, Action.READ);
        List<BsonDocument> rows = session.read(type.collection(), Slice.of(Criteria.of(filter), Integer.MAX_VALUE));
        rows.forEach(row -> cache.remember(type.collection(), row));
        return readable(type, new ArrayList<>(rows)).stream()
                .flatMap(Stream::ofNullable)
                .toList();
    }

    /**
     * For each subject, a filter for the rows that the caller may read and that meet further conditions.
     *
     * @param pinned the values that all of a subject's rows are known to have, by BSON name
     */
    public <S> List<RuleFilter> filters(
            ObjectType type,
            List<S> subjects,
            Function<S, Map<String, BsonValue>> pinned,
            Function<Candidate, List<Match>> further) {
        requireScopes(type, Action.READ);
        Rule rule = rule(type, Action.READ);
        List<Match> matches = decide(subjects, (rules, subject) -> {
            Candidate row = rules.candidate(pinned.apply(subject));
            List<Match> terms = new ArrayList<>(List.of(row.meets(rule)));
            terms.addAll(further.apply(row));
            return Match.and(terms);
        });
        return matches.stream()
                .map(match -> new RuleFilter(session, type, match))
                .toList();
    }

    /** The same rows, with null in place of each that the caller may not read. Each of those counts as a denial. */
    public List<@Nullable ReadableRow> readable(ObjectType type, List<@Nullable BsonDocument> rows) {
        List<@Nullable ReadableRow> readable = readableSilently(type, rows);
        for (int i = 0; i < rows.size(); i++) {
            BsonDocument row = rows.get(i);
            if (row != null && readable.get(i) == null) {
                OperationTrace.recordHidden(type.name(), rule(type, Action.READ), row);
            }
        }
        return readable;
    }

    /** The same for rows that the caller did not ask for by name, such as events, where a hidden one is no denial. */
    public List<@Nullable ReadableRow> readableSilently(ObjectType type, List<@Nullable BsonDocument> rows) {
        Rule rule = rule(type, Action.READ);
        List<Match> verdicts = decide(
                IntStream.range(0, rows.size()).boxed().toList(),
                (rules, i) -> rows.get(i) == null ? Match.Decided.NONE : rules.test(rule, rows.get(i)));
        List<@Nullable ReadableRow> readable = new ArrayList<>();
        for (int i = 0; i < rows.size(); i++) {
            BsonDocument row = rows.get(i);
            readable.add(row != null && verdicts.get(i).equals(Match.Decided.ALL) ? new ReadableRow(type, row) : null);
        }
        return readable;
    }

    /** Keeps a whole row that was read another way, so that a reference to it costs no command. */
    public void remember(ReadableRow row) {
        cache.remember(row.type().collection(), row.document());
    }

    /** Drops everything read so far, as after a write. */
    public void forget() {
        cache.forget();
        viewer.forget();
    }

    /** How much of the time limit is left. */
    public Duration remaining() {
        return session.remaining();
    }
}
