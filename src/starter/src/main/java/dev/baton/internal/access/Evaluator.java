package dev.baton.internal.access;

import dev.baton.access.Caller;
import dev.baton.internal.model.Discriminator;
import dev.baton.internal.model.Expression;
import dev.baton.internal.model.Model;
import dev.baton.internal.model.ObjectType;
import dev.baton.internal.model.Rule;
import dev.baton.internal.store.Criteria;
import dev.baton.internal.value.Comparisons;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.bson.BsonArray;
import org.bson.BsonDocument;
import org.bson.BsonNull;
import org.bson.BsonValue;
import org.jspecify.annotations.Nullable;

/**
 * Evaluates a rule as far as what is known allows. On a loaded row that decides it; on a row yet to be read it leaves
 * a {@link Match}. One walk does both, so the two cannot drift apart.
 *
 * <p>Rules have three values. Rather than carry "unknown" around, each step asks when a term is <em>certainly</em> the
 * wanted value, and {@code !} flips what is wanted. An unknown term is certainly neither, so it never grants.
 */
public final class Evaluator {
    private static final Term NULL = new Term.Known(BsonNull.VALUE);

    private final Model model;
    private final Caller caller;
    private final OperandResolver operands;
    private final RuleDataCache cache;
    private final JoinPlanner joins;
    private final ComparisonEvaluator comparisons;
    private final ExpressionEvaluator expressions;
    private final Viewer viewer;
    private final Instant now;
    private final @Nullable Reader reader;

    /**
     * Makes the other rows that a condition looks at subject to the caller's READ rules.
     *
     * @param whole evaluates those rules, which see rows whole
     */
    private record Reader(Evaluator whole, Function<ObjectType, Rule> readable) {}

    Evaluator(Model model, Caller caller, Viewer viewer, RuleDataCache cache, int maxListedIds, Instant now) {
        this(model, caller, viewer, cache, maxListedIds, now, null);
    }

    private Evaluator(
            Model model,
            Caller caller,
            Viewer viewer,
            RuleDataCache cache,
            int maxListedIds,
            Instant now,
            @Nullable Reader reader) {
        this.model = model;
        this.caller = caller;
        this.viewer = viewer;
        this.cache = cache;
        this.now = now;
        this.reader = reader;
        this.joins = new JoinPlanner(cache, maxListedIds);
        this.operands = new OperandResolver(caller, viewer, this::valueInCondition);
        this.expressions = new ExpressionEvaluator(this, operands, new Builtins(model, now), true);
        this.comparisons = new ComparisonEvaluator(operands, new FormulaBuilder(this, operands, expressions));
    }

    /** An evaluator to which another row is missing unless it meets the {@code readable} rule of its type. */
    Evaluator seeingOnly(Function<ObjectType, Rule> readable) {
        return new Evaluator(model, caller, viewer, cache, joins.maxListedIds(), now, new Reader(this, readable));
    }

    BsonValue value(Expression expression, Bindings bindings) {
        return expressions.value(expression, bindings);
    }

    private BsonValue valueInCondition(Expression expression, Bindings bindings) {
        return (expression.readsRows() ? expressions.lenient() : expressions).value(expression, bindings);
    }

    /** Whether the rule holds for a row in memory. */
    public Match test(Rule rule, BsonDocument row) {
        return certainly(true, rule, Bindings.of(new Bindings.Loaded(row, false)));
    }

    /** The rows for which the rule holds, among those whose fields have the {@code pinned} values. */
    public Match filter(Rule rule, Map<String, BsonValue> pinned) {
        return certainly(true, rule, Bindings.of(new Bindings.Frame(0, pinned)));
    }

    /** The queried row, of those whose fields have the {@code pinned} values. */
    public Candidate candidate(Map<String, BsonValue> pinned) {
        return new Candidate(this, joins, 0, pinned);
    }

    /** The filter for the rows of an exists, if it is a plain one and the same for every owner; otherwise null. */
    @Nullable
    Criteria probe(boolean wanted, Rule.Exists rule) {
        if (!Set.of(rule.binder()).containsAll(rule.body().variables())
                || model.type(rule.type()).referenceAt(rule.path()).spelling() != null) {
            return null;
        }
        Match sought = sought(wanted, rule, new Bindings(Map.of(), 0, false).withFrame(rule.binder(), false));
        return JoinPlanner.settled(sought) || sought.joins() ? null : QueryWriter.criteria(sought, 1);
    }

    Match certainly(boolean wanted, Rule rule, Bindings bindings) {
        try {
            return visit(wanted, rule, bindings);
        } catch (PendingLoadException waiting) {
            return waiting.pending();
        }
    }

    private Match visit(boolean wanted, Rule rule, Bindings bindings) {
        return rule.accept(new Rule.Visitor<Match>() {
            @Override
            public Match visitAlways(Rule.Always always) {
                return Match.of(always.value() == wanted);
            }

            @Override
            public Match visitAnd(Rule.And and) {
                return combined(wanted, wanted, and.terms(), bindings);
            }

            @Override
            public Match visitOr(Rule.Or or) {
                return combined(!wanted, wanted, or.terms(), bindings);
            }

            @Override
            public Match visitNot(Rule.Not not) {
                return certainly(!wanted, not.term(), bindings);
            }

            @Override
            public Match visitCompare(Rule.Compare compare) {
                return comparisons.certainly(wanted, compare, bindings);
            }

            @Override
            public Match visitHasRole(Rule.HasRole has) {
                return Match.of(caller.authenticated() && caller.hasRole(has.role()) == wanted);
            }

            @Override
            public Match visitHasScope(Rule.HasScope has) {
                return Match.of(caller.authenticated() && caller.hasScope(has.scope()) == wanted);
            }

            @Override
            public Match visitFollow(Rule.Follow follow) {
                return follow(wanted, follow, bindings);
            }

            @Override
            public Match visitExists(Rule.Exists exists) {
                return vacuous(wanted, exists) ? Match.Decided.NONE : exists(wanted, exists, bindings);
            }

            @Override
            public Match visitAny(Rule.Any any) {
                return vacuous(wanted, any) ? Match.Decided.NONE : any(wanted, any, bindings);
            }

            @Override
            public Match visitNamed(Rule.Named named) {
                return defined(wanted, named, bindings);
            }

            @Override
            public Match visitCan(Rule.Can can) {
                boolean reachable = caller.authenticated()
                        || model.type(can.type()).stored().open();
                return reachable ? defined(wanted, can, bindings) : Match.Decided.NONE;
            }
        });
    }

    private Match combined(boolean all, boolean wanted, List<Rule> terms, Bindings bindings) {
        return Match.combine(
                all,
                terms.stream().map(term -> certainly(wanted, term, bindings)).iterator());
    }

    /** With no items to test, "none of them is the caller" would hold even without a caller. It must be unknown instead. */
    private boolean vacuous(boolean wanted, Rule quantified) {
        return !wanted && lacksCaller(quantified);
    }

    /**
     * Evaluates a referenced rule. Its verdict on a loaded row is cached, since the rows of a page mostly share their
     * parents.
     */
    private Match defined(boolean wanted, Rule.Reference use, Bindings outer) {
        if (reader != null) {
            return reader.whole().defined(wanted, use, outer);
        }
        Rule definition = use.definition(model);
        Bindings bindings = outer.enter(use.variable());
        return bindings.get(Rule.SELF)
                .fold(
                        row -> cache.verdict(
                                definition, row.value(), wanted, () -> certainly(wanted, definition, bindings)),
                        frame -> certainly(wanted, definition, bindings));
    }

    private boolean lacksCaller(Rule rule) {
        Rule.Reference use = rule.asReference();
        List<Rule> parts = use == null ? rule.parts() : List.of(use.definition(model));
        return rule.operands().stream().anyMatch(operands::lacking)
                || parts.stream().anyMatch(this::lacksCaller);
    }

    private Match follow(boolean wanted, Rule.Follow rule, Bindings bindings) {
        Term id = operands.resolve(rule.id(), bindings);
        String collection = model.type(rule.type()).collection();
        if (id == null || id.equals(NULL)) {
            return Match.Decided.NONE;
        }
        Function<Bindings, Match> body = inner -> certainly(wanted, rule.body(), inner);
        return id.fold(
                known -> {
                    List<BsonValue> ids = known.value() instanceof BsonArray several ? several : List.of(known.value());
                    return Match.or(ids.stream()
                            .map(each -> followLoaded(rule.type(), each, rule.binder(), bindings, body))
                            .toList());
                },
                ref -> {
                    Bindings inner = bindings.withFrame(rule.binder(), false);
                    return joins.some(
                            new JoinPlanner.Tie(collection, null, ref, false, false),
                            inner,
                            ofType(rule.type(), rule.binder(), inner, body));
                });
    }

    /** What {@code body} says once {@code binder} names the row with this id; no match when there is no such row. */
    Match followLoaded(String type, BsonValue id, String binder, Bindings bindings, Function<Bindings, Match> body) {
        if (id.isSymbol()) {
            // An input holds a malformed ID as a symbol until it is reported.
            return Match.Decided.NONE;
        }
        return cache.row(
                new PendingLoad.Row(model.type(type).collection(), Comparisons.canonical(id)),
                row -> ofType(type, binder, bindings.with(binder, row, false), body));
    }

    private Match exists(boolean wanted, Rule.Exists rule, Bindings bindings) {
        Term owner = operands.resolve(rule.owner(), bindings);
        if (owner == null || owner.equals(NULL)) {
            return Match.Decided.NONE;
        }
        ObjectType type = model.type(rule.type());
        Bindings inner = bindings.withFrame(rule.binder(), false);
        Match some = joins.some(
                new JoinPlanner.Tie(type.collection(), type.referenceAt(rule.path()), owner, false, false),
                inner,
                sought(wanted, rule, inner));
        return wanted ? some : Match.not(some);
    }

    /** The rows that make an exists true; or those that keep it from being certainly false. */
    private Match sought(boolean wanted, Rule.Exists rule, Bindings inner) {
        return ofType(rule.type(), rule.binder(), inner, bindings -> {
            Match body = certainly(wanted, rule.body(), bindings);
            return wanted ? body : Match.not(body);
        });
    }

    /**
     * Adds the type's discriminator, so that a rule ignores rows of other types in the same collection, and the READ rule
     * where hidden rows count as missing. Nothing is worked out from a loaded row that fails either.
     */
    private Match ofType(String type, String binder, Bindings bindings, Function<Bindings, Match> body) {
        Discriminator tags = model.type(type).discriminator();
        if (tags == null && reader == null) {
            return body.apply(bindings);
        }
        Match counts = reader == null
                ? certainly(true, Objects.requireNonNull(tags).rule(binder), bindings)
                : reader.whole().certainly(true, reader.readable().apply(model.type(type)), bindings.enter(binder));
        return JoinPlanner.settled(counts) ? counts : Match.and(List.of(counts, body.apply(bindings)));
    }

    private Match any(boolean wanted, Rule.Any rule, Bindings bindings) {
        Term list = operands.resolve(rule.list(), bindings);
        if (list == null) {
            return Match.Decided.NONE;
        }
        return list.fold(
                known -> anyInMemory(wanted, rule, known, bindings), ref -> anyInQuery(wanted, rule, ref, bindings));
    }

    private Match anyInMemory(boolean wanted, Rule.Any rule, Term.Known known, Bindings bindings) {
        // Issuers write a list of one as its item. A stored list that is missing is empty.
        boolean claim = bindings.fromToken(rule.list());
        List<BsonValue> single = claim ? List.of(known.value()) : List.of();
        List<BsonValue> items = known.value().isArray() ? known.value().asArray() : single;
        List<PendingLoad> needs = new ArrayList<>();
        Stream<Match> terms = items.stream().map(item -> {
            Match term = certainly(wanted, rule.body(), bindings.with(rule.binder(), item, claim));
            needs.addAll(term instanceof Match.Pending pending ? pending.needs() : List.of());
            return term;
        });
        // Collect the loads of all items, so that one command serves them instead of one command each.
        Match verdict = Match.combine(!wanted, terms.iterator());
        return verdict instanceof Match.Pending ? new Match.Pending(needs) : verdict;
    }

    private Match anyInQuery(boolean wanted, Rule.Any rule, Term.Ref list, Bindings bindings) {
        Bindings inner = bindings.withFrame(rule.binder(), true);
        Match body = certainly(wanted, rule.body(), inner);
        Match sought = wanted ? body : Match.not(body);
        Match some = JoinPlanner.settled(sought) ? sought : new Match.Each(list.raw(), inner.depth(), sought);
        return wanted ? some : Match.not(some);
    }
}
