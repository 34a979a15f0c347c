package dev.baton.access;

import dev.baton.model.Discriminator;
import dev.baton.model.Kind;
import dev.baton.model.Model;
import dev.baton.model.ObjectType;
import dev.baton.model.Operand;
import dev.baton.model.Operator;
import dev.baton.model.Rule;
import dev.baton.store.Criteria;
import dev.baton.value.Comparisons;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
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
    private final Operands operands;
    private final Facts facts;
    private final Joins joins;

    Evaluator(Model model, Caller caller, Operands operands, Facts facts, int mostListed) {
        this.model = model;
        this.caller = caller;
        this.operands = operands;
        this.facts = facts;
        this.joins = new Joins(facts, mostListed);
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

    /** What the rows of an exists will be asked to match, if that is a plain filter and the same for every owner. */
    @Nullable
    Criteria probe(boolean wanted, Rule.Exists rule) {
        if (!Set.of(rule.binder()).containsAll(rule.body().variables())
                || model.type(rule.type()).referenceAt(rule.path()).spelling() != null) {
            return null;
        }
        Match sought = sought(wanted, rule, new Bindings(Map.of(), 0, false).withFrame(rule.binder(), false));
        return Joins.settled(sought) || sought.joins() ? null : Queries.criteria(sought, 1);
    }

    Match certainly(boolean wanted, Rule rule, Bindings bindings) {
        if (rule instanceof Rule.Always always) {
            return Match.of(always.value() == wanted);
        }
        if (rule instanceof Rule.Not not) {
            return certainly(!wanted, not.term(), bindings);
        }
        if (rule instanceof Rule.And || rule instanceof Rule.Or) {
            Stream<Match> terms = rule.parts().stream().map(term -> certainly(wanted, term, bindings));
            return Match.combine((rule instanceof Rule.And) == wanted, terms.iterator());
        }
        if (rule instanceof Rule.HasRole has) {
            return Match.of(caller.authenticated() && caller.hasRole(has.role()) == wanted);
        }
        if (rule instanceof Rule.HasScope has) {
            return Match.of(caller.authenticated() && caller.hasScope(has.scope()) == wanted);
        }
        if (rule instanceof Rule.Named named) {
            return defined(wanted, rule, bindings.enter(named.variable()));
        }
        if (rule instanceof Rule.Can can) {
            boolean admitted =
                    caller.authenticated() || model.type(can.type()).stored().open();
            return admitted ? defined(wanted, rule, bindings.enter(can.variable())) : Match.Decided.NONE;
        }
        if (rule instanceof Rule.Compare compare) {
            return compare(wanted, compare, bindings);
        }
        if (rule instanceof Rule.Follow follow) {
            return follow(wanted, follow, bindings);
        }
        // With no items to test, "none of them is the caller" would hold of a caller who is nobody.
        if (!wanted && lacksCaller(rule)) {
            return Match.Decided.NONE;
        }
        return rule instanceof Rule.Exists exists
                ? exists(wanted, exists, bindings)
                : any(wanted, (Rule.Any) rule, bindings);
    }

    /** The rows of a page mostly share their parents, so a rule that is decided for one is not walked again. */
    private Match defined(boolean wanted, Rule use, Bindings bindings) {
        Rule definition = model.definition(use);
        return bindings.variables().get(Rule.SELF) instanceof Bindings.Loaded row
                ? facts.verdict(definition, row.value(), wanted, () -> certainly(wanted, definition, bindings))
                : certainly(wanted, definition, bindings);
    }

    private boolean lacksCaller(Rule rule) {
        List<Rule> parts =
                rule instanceof Rule.Named || rule instanceof Rule.Can ? List.of(model.definition(rule)) : rule.parts();
        return rule.operands().stream().anyMatch(operands::lacking)
                || parts.stream().anyMatch(this::lacksCaller);
    }

    private Match compare(boolean wanted, Rule.Compare rule, Bindings bindings) {
        Term left = operands.side(rule.left(), rule.kind(), bindings);
        Term right = operands.side(rule.right(), rule.kind(), bindings);
        if (left == null || right == null) {
            return Match.Decided.NONE;
        }
        Operator operator = wanted ? rule.operator() : rule.operator().negated();
        Match comparison =
                rule.kind().numeric() && right instanceof Term.Known number && !(rule.right() instanceof Operand.Path)
                        ? compareNumber(left, operator, number.value(), rule.kind())
                        : compare(left, operator, right, rule.kind());
        if (Operands.literal(rule.left()) || Operands.literal(rule.right())) {
            return comparison;
        }
        // Two missing values are not equal, and a missing one does not differ. Equality with a known value implies it.
        boolean implied = operator != Operator.NE && (left instanceof Term.Known || right instanceof Term.Known);
        List<Match> terms = new ArrayList<>(List.of(comparison));
        for (Term side : List.of(left, right)) {
            if (!implied || side instanceof Term.Known) {
                terms.add(compare(side, Operator.NE, NULL, rule.kind()));
            }
        }
        return Match.and(terms);
    }

    private static Match compareNumber(Term left, Operator operator, BsonValue number, Kind kind) {
        List<BsonValue> twins =
                operator.ordering() ? List.of(Comparisons.bound(operator, number)) : Comparisons.twins(number);
        return Match.combine(
                operator == Operator.NE,
                twins.stream()
                        .map(twin -> compare(left, operator, new Term.Known(twin), kind))
                        .iterator());
    }

    private static Match compare(Term left, Operator operator, Term right, Kind kind) {
        // Where a document holds a list in place of one value, MongoDB tests each item, and so does this.
        if (left instanceof Term.Known stored
                && stored.value() instanceof BsonArray items
                && right instanceof Term.Known
                && kind != Kind.OTHER) {
            Stream<Match> terms = items.stream().map(item -> compare(new Term.Known(item), operator, right, kind));
            return Match.combine(operator == Operator.NE, terms.iterator());
        }
        // A value of a type that the field should not have equals nothing and has no order.
        for (Term side : List.of(left, right)) {
            if (side instanceof Term.Known known && !Expressions.comparable(known.value(), operator, kind)) {
                return Match.of(operator == Operator.NE);
            }
        }
        if (left instanceof Term.Known a && right instanceof Term.Known b) {
            return Match.of(Comparisons.holds(a.value(), operator, b.value()));
        }
        if (!(left instanceof Term.Ref ref)) {
            return compare(right, operator.mirrored(), left, kind);
        }
        if (ref.spelling() == null || !(right instanceof Term.Known known)) {
            return new Match.Compare(ref, operator, right, kind);
        }
        Match same = known.value().isNull()
                ? new Match.Compare(ref.raw(), Operator.EQ, right, kind)
                : Match.among(ref, List.of(known.value()));
        return operator == Operator.EQ ? same : Match.not(same);
    }

    private Match follow(boolean wanted, Rule.Follow rule, Bindings bindings) {
        Term id = operands.resolve(rule.id(), bindings);
        String collection = model.type(rule.type()).collection();
        if (id == null || id.equals(NULL)) {
            return Match.Decided.NONE;
        }
        Function<Bindings, Match> body =
                inner -> ofType(rule.type(), rule.binder(), inner, certainly(wanted, rule.body(), inner));
        if (id instanceof Term.Known known) {
            List<BsonValue> ids = known.value() instanceof BsonArray several ? several : List.of(known.value());
            return Match.or(ids.stream()
                    .map(each -> new Need.Row(collection, Comparisons.canonical(each)))
                    .map(need -> facts.row(need, row -> body.apply(bindings.with(rule.binder(), row, false))))
                    .toList());
        }
        Bindings inner = bindings.withFrame(rule.binder(), false);
        return joins.some(new Joins.Tie(collection, null, id, false, false), inner, body.apply(inner));
    }

    private Match exists(boolean wanted, Rule.Exists rule, Bindings bindings) {
        Term owner = operands.resolve(rule.owner(), bindings);
        if (owner == null || owner.equals(NULL)) {
            return Match.Decided.NONE;
        }
        ObjectType type = model.type(rule.type());
        Bindings inner = bindings.withFrame(rule.binder(), false);
        Match some = joins.some(
                new Joins.Tie(type.collection(), type.referenceAt(rule.path()), owner, false, false),
                inner,
                sought(wanted, rule, inner));
        return wanted ? some : Match.not(some);
    }

    /** The rows that make an exists true; or those that keep it from being certainly false. */
    private Match sought(boolean wanted, Rule.Exists rule, Bindings inner) {
        Match body = certainly(wanted, rule.body(), inner);
        return ofType(rule.type(), rule.binder(), inner, wanted ? body : Match.not(body));
    }

    /** To a rule, the row of another type in the same collection is no row at all. */
    private Match ofType(String type, String binder, Bindings bindings, Match match) {
        Discriminator tags = model.type(type).discriminator();
        return tags == null ? match : Match.and(List.of(certainly(true, tags.rule(binder), bindings), match));
    }

    private Match any(boolean wanted, Rule.Any rule, Bindings bindings) {
        Term list = operands.resolve(rule.list(), bindings);
        if (list == null) {
            return Match.Decided.NONE;
        }
        if (list instanceof Term.Known known) {
            // Issuers write a list of one as its item. A stored list that is missing is empty.
            boolean claim = bindings.fromToken(rule.list());
            List<BsonValue> single = claim ? List.of(known.value()) : List.of();
            List<BsonValue> items = known.value().isArray() ? known.value().asArray() : single;
            List<Need> needs = new ArrayList<>();
            Stream<Match> terms = items.stream().map(item -> {
                Match term = certainly(wanted, rule.body(), bindings.with(rule.binder(), item, claim));
                needs.addAll(term instanceof Match.Pending pending ? pending.needs() : List.of());
                return term;
            });
            // The items ask alike, so one command serves them all, where waiting in turn would take one each.
            Match verdict = Match.combine(!wanted, terms.iterator());
            return verdict instanceof Match.Pending ? new Match.Pending(needs) : verdict;
        }
        Bindings inner = bindings.withFrame(rule.binder(), true);
        Match body = certainly(wanted, rule.body(), inner);
        Match sought = wanted ? body : Match.not(body);
        Match some = Joins.settled(sought) ? sought : new Match.Each(((Term.Ref) list).raw(), inner.depth(), sought);
        return wanted ? some : Match.not(some);
    }
}
