package dev.baton.codegen.rules;

import dev.baton.codegen.report.Diagnostics;
import dev.baton.internal.model.Expression;
import dev.baton.internal.model.Field;
import dev.baton.internal.model.Kind;
import dev.baton.internal.model.Model;
import dev.baton.internal.model.ObjectType;
import dev.baton.internal.model.Operand;
import dev.baton.internal.model.Operator;
import dev.baton.internal.model.Rule;
import dev.baton.internal.model.Shape;
import dev.baton.internal.model.Source;
import dev.baton.internal.model.Trait;
import dev.cel.common.ast.CelExpr;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.BiPredicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Resolves the names and field selections of one rule. */
final class Paths {
    private final Model model;
    private final BiPredicate<ObjectType, Field> guards;
    private final List<String> guarded = new ArrayList<>();
    private int binders;

    /** {@code guards} says whether a field has a READ rule. */
    Paths(Model model, BiPredicate<ObjectType, Field> guards) {
        this.guards = guards;
        this.model = model;
    }

    /** Each field resolved so far that has a READ rule or is {@code @hidden}, as {@code Type.field}, once for each use. */
    List<String> guarded() {
        return guarded;
    }

    /** A variable name that no rule can write. */
    String newBinder(String hint) {
        binders++;
        return hint + "#" + binders;
    }

    /** The row or document that {@code variable} names. */
    static TypedExpression bound(ObjectType type, String variable) {
        return TypedExpression.of(
                !type.identified()
                        ? new TypedExpression.Stored(
                                new Shape(Kind.EMBEDDED, type.name(), true, null),
                                new Operand.Path(variable, List.of()))
                        : new TypedExpression.RowOf(type, new Operand.Path(variable, List.of("_id")), variable));
    }

    TypedExpression viewer(CelExpr at) {
        ObjectType type = model.viewer();
        if (type == null) {
            throw new RuleError(
                    at,
                    "The rule uses viewer, but no type has @viewer.",
                    "Add it to your user type, or use claims.sub.");
        }
        return TypedExpression.of(new TypedExpression.RowOf(type, new Operand.ViewerId(), null));
    }

    /** The same row with a variable for its document, following the reference to it if need be. */
    TypedExpression entered(TypedExpression owner, TypedExpression.RowOf row) {
        if (row.variable() != null) {
            return owner;
        }
        String binder = newBinder(row.type().name());
        List<TypedExpression.Hop> hops = new ArrayList<>(owner.hops());
        hops.add(new TypedExpression.Hop(row.id(), row.type().name(), binder));
        return new TypedExpression(bound(row.type(), binder).value(), hops);
    }

    TypedExpression select(TypedExpression owner, String name, CelExpr at) {
        if (owner.value() instanceof TypedExpression.Dynamic claim) {
            return owner.with(new TypedExpression.Dynamic(partOfClaim(claim.operand(), name)));
        }
        if (owner.value() instanceof TypedExpression.RowOf row) {
            Field named = row.type().find(name);
            if (named == null
                    ? name.equals("id") && row.type().remote() == null
                    : named.source() instanceof Source.Id) {
                return owner;
            }
            if (row.type().remote() != null && row.variable() == null) {
                if (named != null && followsBack(named)) {
                    return owner.with(children(row.id(), named));
                }
                throw new RuleError(
                        at,
                        "Another service owns " + row.type().name() + ", so a rule cannot read its " + name + ".",
                        "Use its key or a connection.");
            }
            TypedExpression entered = entered(owner, row);
            String variable = Objects.requireNonNull(((TypedExpression.RowOf) entered.value()).variable());
            return entered.with(field(row.type(), new Operand.Path(variable, List.of()), name, at));
        }
        if (owner.value() instanceof TypedExpression.Stored stored
                && stored.shape().kind() == Kind.EMBEDDED
                && !stored.shape().list()) {
            return owner.with(field(model.type(stored.shape().type()), stored.path(), name, at));
        }
        throw new RuleError(
                at,
                "The rule takes " + name + " from " + owner.describe() + ", which has no fields.",
                "For a list or connection, write xs.exists(x, ...).");
    }

    /** A member of a claim, or of an item in a claim. */
    private static Operand partOfClaim(Operand whole, String name) {
        return whole.accept(new Operand.Visitor<Operand>() {
            @Override
            public Operand visitPath(Operand.Path path) {
                return inside(path, name);
            }

            @Override
            public Operand visitViewerId(Operand.ViewerId viewer) {
                throw new IllegalArgumentException(viewer + " is no claim");
            }

            @Override
            public Operand visitClaim(Operand.Claim claim) {
                return new Operand.Claim(append(claim.path(), name));
            }

            @Override
            public Operand visitLiteral(Operand.Literal literal) {
                throw new IllegalArgumentException(literal + " is no claim");
            }

            @Override
            public Operand visitAsId(Operand.AsId id) {
                throw new IllegalArgumentException(id + " is no claim");
            }

            @Override
            public Operand visitAsTime(Operand.AsTime time) {
                throw new IllegalArgumentException(time + " is no claim");
            }

            @Override
            public Operand visitComputed(Operand.Computed computed) {
                throw new IllegalArgumentException(computed + " is no claim");
            }
        });
    }

    private TypedExpression.Value field(ObjectType type, Operand.Path document, String name, CelExpr at) {
        Field field = type.find(name);
        if (field == null) {
            List<String> names = type.fields().stream().map(Field::name).toList();
            throw new RuleError(
                    at,
                    type.name() + " has no field " + name + ".",
                    Diagnostics.suggest(name, names, "Use one of " + String.join(", ", names) + "."));
        }
        if (field.is(Trait.EXTERNAL)) {
            throw new RuleError(
                    at,
                    type.name() + "." + name + " is @external, so a request can give it any value.",
                    "Use a stored field.");
        }
        noteIfGuarded(type, field);
        if (field.reference()) {
            Operand.Path stored = inside(document, field.path());
            return field.shape().list()
                    ? new TypedExpression.References(field, model.target(field), stored)
                    : new TypedExpression.RowOf(model.target(field), id(field, stored), null);
        }
        if (field.stored()) {
            Operand.Path path =
                    new Operand.Path(document.variable(), append(document.path(), field.path()), field.spelling());
            return new TypedExpression.Stored(field.shape(), path, fallback(field, document, path));
        }
        if (followsBack(field) && type.identified()) {
            return children(inside(document, "_id"), field);
        }
        if (field.through() != null) {
            throw new RuleError(
                    at,
                    "A rule cannot use " + type.name() + "." + name + ", which goes through another field.",
                    "Use " + field.through().field() + " itself.");
        }
        if (field.source() instanceof Source.Computed && document.path().isEmpty()) {
            return new TypedExpression.Condition(new Rule.Named(document.variable(), type.name(), name));
        }
        throw new RuleError(
                at,
                "A rule cannot use " + type.name() + "." + name + ".",
                "Use a stored field, a connection or a row's @rule field.");
    }

    private void noteIfGuarded(ObjectType type, Field field) {
        if (guards.test(type, field) || field.is(Trait.HIDDEN)) {
            guarded.add(type.name() + "." + field.name());
        }
    }

    /** A field of an embedded document that is missing has no default. */
    private static TypedExpression.@Nullable Fallback fallback(Field field, Operand.Path document, Operand.Path path) {
        Operand absent = field.server().absent();
        if (absent == null) {
            return null;
        }
        Operand none = new Operand.Literal(null);
        Rule lacking = new Rule.Compare(path, Operator.EQ, none, Kind.OTHER);
        return new TypedExpression.Fallback(
                document.path().isEmpty()
                        ? lacking
                        : new Rule.And(List.of(lacking, new Rule.Compare(document, Operator.NE, none, Kind.OTHER))),
                new Operand.Computed(
                        new Expression.Leaf(absent, Kind.OTHER),
                        absent.source() instanceof Operand.Literal literal
                                ? String.valueOf(literal.value())
                                : "@default"));
    }

    /** The id inside a stored reference. */
    static Operand.Path id(Field reference, Operand.Path stored) {
        return reference.dbRef() != null
                ? inside(stored, "$id")
                : new Operand.Path(stored.variable(), stored.path(), reference.spelling());
    }

    private static boolean followsBack(Field field) {
        return field.source() instanceof Source.Children
                || (field.source() instanceof Source.Connection && field.through() == null);
    }

    private TypedExpression.Children children(Operand owner, Field field) {
        ObjectType target = model.target(field);
        if (field.inverse() != null && guards.test(target, target.field(field.inverse()))) {
            noteIfGuarded(target, target.field(field.inverse()));
        }
        // With no inverse the field has been reported, and the rule is checked on regardless.
        String path =
                field.inverse() == null ? "" : target.field(field.inverse()).queryPath();
        return new TypedExpression.Children(owner, target, path);
    }

    private static Operand.Path inside(Operand.Path document, String name) {
        return new Operand.Path(document.variable(), append(document.path(), name));
    }

    private static List<String> append(List<String> path, String name) {
        return Stream.concat(path.stream(), Stream.of(name)).toList();
    }
}
