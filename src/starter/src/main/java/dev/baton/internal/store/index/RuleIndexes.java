package dev.baton.internal.store.index;

import dev.baton.internal.model.Model;
import dev.baton.internal.model.ObjectType;
import dev.baton.internal.model.Operand;
import dev.baton.internal.model.Operator;
import dev.baton.internal.model.Rule;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/** The part of the {@link IndexPlan} that follows from rules. */
record RuleIndexes(Model model) {
    /** The indexes by which a rule finds rows. {@code variables} has the type of each variable that stands for a row. */
    Stream<IndexSpec> neededBy(Rule rule, Map<String, ObjectType> variables) {
        return rule.accept(new Rule.Visitor<Stream<IndexSpec>>() {
            @Override
            public Stream<IndexSpec> visitAlways(Rule.Always always) {
                return Stream.empty();
            }

            @Override
            public Stream<IndexSpec> visitAnd(Rule.And and) {
                return and.terms().stream().flatMap(term -> neededBy(term, variables));
            }

            @Override
            public Stream<IndexSpec> visitOr(Rule.Or or) {
                return or.terms().stream().flatMap(term -> neededBy(term, variables));
            }

            @Override
            public Stream<IndexSpec> visitNot(Rule.Not not) {
                return neededBy(not.term(), variables);
            }

            @Override
            public Stream<IndexSpec> visitCompare(Rule.Compare compare) {
                return tiedToCaller(compare)
                        .filter(path -> variables.containsKey(path.variable()))
                        .map(path -> IndexSpec.plain(
                                Objects.requireNonNull(variables.get(path.variable())),
                                List.of(String.join(".", path.path()))));
            }

            @Override
            public Stream<IndexSpec> visitHasRole(Rule.HasRole has) {
                return Stream.empty();
            }

            @Override
            public Stream<IndexSpec> visitHasScope(Rule.HasScope has) {
                return Stream.empty();
            }

            @Override
            public Stream<IndexSpec> visitFollow(Rule.Follow follow) {
                return neededInside(follow, variables);
            }

            @Override
            public Stream<IndexSpec> visitExists(Rule.Exists exists) {
                Stream<IndexSpec> own = leaders(exists.body(), exists.binder())
                        .filter(leader -> !leader.equals("_id"))
                        .map(leader -> IndexSpec.plain(model.type(exists.type()), List.of(leader, exists.path())));
                return Stream.concat(own, neededInside(exists, variables));
            }

            @Override
            public Stream<IndexSpec> visitAny(Rule.Any any) {
                return neededBy(any.body(), variables);
            }

            @Override
            public Stream<IndexSpec> visitNamed(Rule.Named named) {
                return Stream.empty();
            }

            @Override
            public Stream<IndexSpec> visitCan(Rule.Can can) {
                return Stream.empty();
            }
        });
    }

    /** The fields of a row that a rule narrows to a few values: those that it follows, or ties to the caller. */
    Stream<String> leaders(Rule rule, String variable) {
        return rule.accept(new Rule.Visitor<Stream<String>>() {
            @Override
            public Stream<String> visitAlways(Rule.Always always) {
                return Stream.empty();
            }

            @Override
            public Stream<String> visitAnd(Rule.And and) {
                return and.terms().stream().flatMap(term -> leaders(term, variable));
            }

            @Override
            public Stream<String> visitOr(Rule.Or or) {
                return or.terms().stream().flatMap(term -> leaders(term, variable));
            }

            @Override
            public Stream<String> visitNot(Rule.Not not) {
                return leaders(not.term(), variable);
            }

            @Override
            public Stream<String> visitCompare(Rule.Compare compare) {
                return fieldsOf(variable, tiedToCaller(compare));
            }

            @Override
            public Stream<String> visitHasRole(Rule.HasRole has) {
                return Stream.empty();
            }

            @Override
            public Stream<String> visitHasScope(Rule.HasScope has) {
                return Stream.empty();
            }

            @Override
            public Stream<String> visitFollow(Rule.Follow follow) {
                return Stream.concat(fieldsOf(variable, storedValue(follow.id())), leaders(follow.body(), variable));
            }

            @Override
            public Stream<String> visitExists(Rule.Exists exists) {
                return leaders(exists.body(), variable);
            }

            @Override
            public Stream<String> visitAny(Rule.Any any) {
                return leaders(any.body(), variable);
            }

            @Override
            public Stream<String> visitNamed(Rule.Named named) {
                return named.variable().equals(variable) ? leaders(named.definition(model), Rule.SELF) : Stream.empty();
            }

            @Override
            public Stream<String> visitCan(Rule.Can can) {
                return Stream.empty();
            }
        });
    }

    private Stream<IndexSpec> neededInside(Rule.Join join, Map<String, ObjectType> variables) {
        Map<String, ObjectType> inner = new HashMap<>(variables);
        inner.put(join.binder(), model.type(join.type()));
        return neededBy(join.body(), inner);
    }

    private static Stream<String> fieldsOf(String variable, Stream<Operand.Path> paths) {
        return paths.filter(
                        path -> path.variable().equals(variable) && !path.path().isEmpty())
                .map(path -> String.join(".", path.path()));
    }

    /** The stored value that must equal something in the token, if the comparison has one. */
    private static Stream<Operand.Path> tiedToCaller(Rule.Compare compare) {
        if (compare.operator() != Operator.EQ) {
            return Stream.empty();
        }
        return fromToken(compare.right())
                ? storedValue(compare.left())
                : fromToken(compare.left()) ? storedValue(compare.right()) : Stream.empty();
    }

    /** An index serves only a value that is compared as it is stored. */
    private static Stream<Operand.Path> storedValue(Operand operand) {
        return operand instanceof Operand.Path path ? Stream.of(path) : Stream.empty();
    }

    private static boolean fromToken(Operand operand) {
        return operand.accept(new Operand.Visitor<Boolean>() {
            @Override
            public Boolean visitPath(Operand.Path path) {
                return false;
            }

            @Override
            public Boolean visitViewerId(Operand.ViewerId viewer) {
                return true;
            }

            @Override
            public Boolean visitClaim(Operand.Claim claim) {
                return true;
            }

            @Override
            public Boolean visitLiteral(Operand.Literal literal) {
                return false;
            }

            @Override
            public Boolean visitAsId(Operand.AsId id) {
                return fromToken(id.value());
            }

            @Override
            public Boolean visitAsTime(Operand.AsTime time) {
                return false;
            }

            @Override
            public Boolean visitComputed(Operand.Computed computed) {
                return false;
            }
        });
    }
}
