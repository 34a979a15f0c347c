package dev.baton.codegen.rules;

import dev.baton.codegen.report.Code;
import dev.baton.codegen.report.Diagnostics;
import dev.baton.internal.model.Expression;
import dev.baton.internal.model.Kind;
import dev.baton.internal.model.Model;
import dev.baton.internal.model.ObjectType;
import dev.baton.internal.model.Operand;
import dev.baton.internal.model.Operator;
import dev.baton.internal.model.Rule;
import dev.baton.internal.model.Shape;
import dev.baton.model.Action;
import dev.cel.common.ast.CelConstant;
import dev.cel.common.ast.CelExpr;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Resolves the names in one parsed expression, and turns its conditions into {@link Rule}s. */
final class RuleCompiler {
    private static final Map<String, Operator> COMPARISONS = Arrays.stream(Operator.values())
            .collect(Collectors.toUnmodifiableMap(operator -> "_" + operator.symbol() + "_", operator -> operator));
    static final String SUBSET =
            "Rules have &&, ||, !, comparisons, in, exists, all, hasRole, hasScope and can. Values have +, -, *, /, ? :, now, duration, has, size, lower, slug, sum, round, startsWith, endsWith, map and filter.";

    private final Site site;
    private final Model model;
    private final Paths paths;
    private final ValueCompiler values;
    private final ObjectType selfType;
    private final TypedExpression self;
    private final List<RuleError> errors = new ArrayList<>();
    private final List<String> argumentsRead = new ArrayList<>();

    RuleCompiler(Site site) {
        this.site = site;
        this.model = site.model();
        this.paths = new Paths(model, site.guards());
        this.selfType = site.type();
        this.self = Paths.bound(selfType, Rule.SELF);
        this.values = new ValueCompiler(model, paths, this);
    }

    List<RuleError> errors() {
        return errors;
    }

    <T> Compiled<T> finish(T result) {
        return new Compiled<>(result, paths.guarded().stream().distinct().toList(), Set.copyOf(argumentsRead));
    }

    Expression value(CelExpr expression, Shape shape) {
        try {
            return values.expect(expression, shape, Map.of());
        } catch (RuleError error) {
            errors.add(error);
            return Expression.NULL;
        }
    }

    Rule condition(CelExpr expression, Map<String, TypedExpression> scope) {
        try {
            if (ValueCompiler.isCall(expression, ValueCompiler.CHOICE)) {
                List<CelExpr> parts = expression.call().args();
                return withoutProbing(expression, () -> {
                    Rule test = condition(parts.get(0), scope);
                    return new Rule.Or(List.of(
                            new Rule.And(List.of(test, condition(parts.get(1), scope))),
                            new Rule.And(List.of(new Rule.Not(test), condition(parts.get(2), scope)))));
                });
            }
            int guardedBefore = paths.guarded().size();
            int argumentsBefore = argumentsRead.size();
            TypedExpression resolved = resolve(expression, scope);
            if (resolved.value() instanceof TypedExpression.Computed) {
                requireNoProbing(expression, guardedBefore, argumentsBefore);
            }
            if (resolved.value() instanceof TypedExpression.Constant constant
                    && constant.value() instanceof Boolean value) {
                return new Rule.Always(value);
            }
            boolean flag = resolved.value() instanceof TypedExpression.Shaped stored
                    && stored.shape().kind() == Kind.BOOLEAN
                    && !stored.shape().list();
            if (!flag
                    && !(resolved.value() instanceof TypedExpression.Condition)
                    && !(resolved.value() instanceof TypedExpression.Dynamic)) {
                throw new RuleError(
                        expression,
                        "The rule uses " + resolved.describe() + " as a condition.",
                        "Compare it with something.");
            }
            return resolved.around(new ComparisonCheck(model, expression)
                    .compare(resolved, Operator.EQ, TypedExpression.of(new TypedExpression.Constant(true))));
        } catch (RuleError error) {
            errors.add(error);
            return new Rule.Always(false);
        }
    }

    private Rule withoutProbing(CelExpr at, Supplier<Rule> compile) {
        int guardedBefore = paths.guarded().size();
        int argumentsBefore = argumentsRead.size();
        Rule rule = compile.get();
        requireNoProbing(at, guardedBefore, argumentsBefore);
        return rule;
    }

    /** Refuses a term that has read both a guarded field and an argument, where it picks rows. */
    private void requireNoProbing(CelExpr at, int guardedBefore, int argumentsBefore) {
        if (site.picksRows() && paths.guarded().size() > guardedBefore && argumentsRead.size() > argumentsBefore) {
            throw new RuleError(
                    at,
                    Code.VALUE_WOULD_SHOW,
                    paths.guarded().get(guardedBefore)
                            + " is guarded or @hidden, so a caller could find its value by trying each "
                            + argumentsRead.get(argumentsBefore) + ".",
                    "Compare it with constants, claims or viewer, or use @custom.");
        }
    }

    TypedExpression resolve(CelExpr expression, Map<String, TypedExpression> scope) {
        return switch (expression.getKind()) {
            case CONSTANT -> TypedExpression.of(new TypedExpression.Constant(constant(expression)));
            case IDENT -> name(expression, scope);
            case SELECT ->
                isArgument(expression, scope)
                        ? argument(expression)
                        : paths.select(
                                resolve(expression.select().operand(), scope),
                                expression.select().field(),
                                expression);
            case CALL -> {
                if (expression.call().function().equals("_[_]")) {
                    yield paths.select(
                            resolve(expression.call().args().get(0), scope),
                            text(expression.call().args().get(1)),
                            expression);
                }
                TypedExpression value = values.call(expression, scope);
                yield value != null
                        ? value
                        : TypedExpression.of(new TypedExpression.Condition(call(expression, scope)));
            }
            case LIST -> values.list(expression, scope);
            default -> throw new RuleError(expression, "There are no maps.", SUBSET);
        };
    }

    private TypedExpression name(CelExpr expression, Map<String, TypedExpression> scope) {
        String name = expression.ident().name();
        TypedExpression variable = scope.get(name);
        if (variable != null) {
            return variable;
        }
        return switch (name) {
            case "self" -> self;
            case "viewer" -> paths.viewer(expression);
            case "claims" -> TypedExpression.of(new TypedExpression.Dynamic(new Operand.Claim(List.of())));
            default -> isField(expression) ? paths.select(self, name, expression) : term(name, expression);
        };
    }

    /** The names that a field outranks. */
    private TypedExpression term(String name, CelExpr at) {
        if (name.equals(Expression.OLD) && !site.old()) {
            throw new RuleError(
                    at,
                    "old is the row before an update, and there is none here.",
                    "Use it in a @check or @set with on: [UPDATE].");
        }
        return switch (name) {
            case "now" -> ValueCompiler.now();
            case Expression.OLD -> Paths.bound(selfType, Expression.OLD);
            case Expression.ARGUMENTS ->
                throw new RuleError(
                        at,
                        "args stands only in a mutation's where or set, before an argument's name.",
                        "Write args.name there.");
            default -> paths.select(self, name, at);
        };
    }

    /** Whether it is written {@code args.x}. */
    boolean isArgument(CelExpr expression, Map<String, TypedExpression> scope) {
        if (expression.getKind() != CelExpr.ExprKind.Kind.SELECT || site.arguments() == null) {
            return false;
        }
        CelExpr owner = expression.select().operand();
        return owner.getKind() == CelExpr.ExprKind.Kind.IDENT
                && owner.ident().name().equals(Expression.ARGUMENTS)
                && !scope.containsKey(Expression.ARGUMENTS)
                && !isField(owner);
    }

    TypedExpression argument(CelExpr at) {
        String name = at.select().field();
        Map<String, Shape> arguments = Objects.requireNonNull(site.arguments());
        Shape shape = arguments.get(name);
        if (shape == null) {
            throw new RuleError(
                    at,
                    "There is no argument " + name + ".",
                    Diagnostics.suggest(name, arguments.keySet(), "Add it to the mutation, or to its input."));
        }
        if (shape.kind() == Kind.INPUT || shape.kind() == Kind.OTHER) {
            throw new RuleError(
                    at,
                    "The argument " + name + " is of type " + shape.type() + ", which an expression cannot read.",
                    "Use arguments that are scalars, enums or lists of them.");
        }
        argumentsRead.add(name);
        Operand path = new Operand.Path(Expression.ARGUMENTS, List.of(name));
        return TypedExpression.of(
                new TypedExpression.Computed(shape, new Expression.Leaf(path, shape.kind()), "args." + name, true));
    }

    private Rule call(CelExpr expression, Map<String, TypedExpression> scope) {
        CelExpr.CelCall call = expression.call();
        List<CelExpr> arguments = call.args();
        Operator operator = COMPARISONS.get(call.function());
        if (operator != null) {
            return withoutProbing(
                    expression, () -> comparison(expression, arguments.get(0), operator, arguments.get(1), scope));
        }
        return switch ((call.target().isPresent() ? "." : "") + call.function() + "/" + arguments.size()) {
            case "_&&_/2" ->
                new Rule.And(
                        arguments.stream().map(term -> condition(term, scope)).toList());
            case "_||_/2" ->
                new Rule.Or(
                        arguments.stream().map(term -> condition(term, scope)).toList());
            case "!_/1" -> new Rule.Not(condition(arguments.get(0), scope));
            case "@in/2" ->
                withoutProbing(expression, () -> among(expression, arguments.get(0), arguments.get(1), scope));
            case "hasRole/1" -> new Rule.HasRole(text(arguments.get(0)));
            case "hasScope/1" -> new Rule.HasScope(text(arguments.get(0)));
            case "can/2" -> can(arguments.get(0), arguments.get(1), scope);
            case ".exists/2" -> withoutProbing(expression, () -> exists(call, true, scope));
            case ".all/2" -> withoutProbing(expression, () -> new Rule.Not(exists(call, false, scope)));
            default ->
                throw new RuleError(
                        expression, "A rule cannot use " + call.function().replace("_", "") + " in this way.", SUBSET);
        };
    }

    private Rule comparison(
            CelExpr at, CelExpr left, Operator operator, CelExpr right, Map<String, TypedExpression> scope) {
        // An enum value is known by the field on the other side, which is resolved first.
        boolean swapped = isEnumValue(left, scope) && !isField(left);
        TypedExpression first = resolve(swapped ? right : left, scope);
        TypedExpression second = against(first, swapped ? left : right, scope);
        return first.around(second.around(
                new ComparisonCheck(model, at).compare(first, swapped ? operator.mirrored() : operator, second)));
    }

    /** An expression that is compared with {@code other}. Beside an enum, a bare name is first one of its values. */
    private TypedExpression against(TypedExpression other, CelExpr expression, Map<String, TypedExpression> scope) {
        return other.value() instanceof TypedExpression.Shaped shaped
                ? resolve(expression, shaped.shape(), scope)
                : resolve(expression, scope);
    }

    /** An expression that should be of this shape. */
    TypedExpression resolve(CelExpr expression, Shape shape, Map<String, TypedExpression> scope) {
        if (shape.kind() == Kind.ENUM && expression.getKind() == CelExpr.ExprKind.Kind.IDENT) {
            String name = expression.ident().name();
            List<String> names = model.enums().getOrDefault(shape.type(), List.of());
            if (names.contains(name) && !scope.containsKey(name)) {
                return TypedExpression.of(new TypedExpression.Constant(name));
            }
            if (!scope.containsKey(name) && !isField(expression)) {
                throw new RuleError(
                        expression,
                        shape.type() + " has no value " + name + ".",
                        Diagnostics.suggest(name, names, "Use one of " + String.join(", ", names) + "."));
            }
        }
        return resolve(expression, scope);
    }

    private boolean isEnumValue(CelExpr expression, Map<String, TypedExpression> scope) {
        return expression.getKind() == CelExpr.ExprKind.Kind.IDENT
                && !scope.containsKey(expression.ident().name())
                && model.enums().values().stream()
                        .anyMatch(names -> names.contains(expression.ident().name()));
    }

    private boolean isField(CelExpr name) {
        return selfType.find(name.ident().name()) != null;
    }

    private Rule among(CelExpr at, CelExpr item, CelExpr list, Map<String, TypedExpression> scope) {
        if (list.getKind() == CelExpr.ExprKind.Kind.LIST) {
            return new Rule.Or(list.list().elements().stream()
                    .map(each -> comparison(at, item, Operator.EQ, each, scope))
                    .toList());
        }
        TypedExpression items = resolve(list, scope);
        String binder = paths.newBinder("item");
        Iteration iteration = Iteration.over(model, items, binder, list);
        TypedExpression each = iteration.item();
        TypedExpression sought = against(each, item, scope);
        Rule same = new ComparisonCheck(model, at).compare(each, Operator.EQ, sought);
        return sought.around(items.around(iteration.some().apply(same)));
    }

    /** Whether the body is {@code wanted} for some item. */
    private Rule exists(CelExpr.CelCall call, boolean wanted, Map<String, TypedExpression> scope) {
        Loop loop = loop(call, scope);
        Rule body = condition(call.args().get(1), loop.scope());
        return loop.items().around(loop.iteration().some().apply(wanted ? body : new Rule.Not(body)));
    }

    /** The start of {@code xs.exists(x, ...)} and its like. {@code scope} has the variable for each item. */
    record Loop(TypedExpression items, String binder, Iteration iteration, Map<String, TypedExpression> scope) {}

    Loop loop(CelExpr.CelCall call, Map<String, TypedExpression> scope) {
        CelExpr variable = call.args().get(0);
        if (variable.getKind() != CelExpr.ExprKind.Kind.IDENT) {
            throw new RuleError(
                    variable,
                    "The first argument of " + call.function() + " names each item.",
                    "Write xs." + call.function() + "(x, ...).");
        }
        CelExpr list = call.target().orElseThrow();
        TypedExpression items = resolve(list, scope);
        String binder = paths.newBinder(variable.ident().name());
        Map<String, TypedExpression> inner = new HashMap<>(scope);
        Iteration iteration = Iteration.over(model, items, binder, list);
        inner.put(variable.ident().name(), iteration.item());
        return new Loop(items, binder, iteration, inner);
    }

    private Rule can(CelExpr action, CelExpr subject, Map<String, TypedExpression> scope) {
        String name =
                action.getKind() == CelExpr.ExprKind.Kind.IDENT ? action.ident().name() : "";
        TypedExpression resolved = resolve(subject, scope);
        if (Arrays.stream(Action.values()).noneMatch(each -> each.name().equals(name))
                || !(resolved.value() instanceof TypedExpression.RowOf row)) {
            throw new RuleError(
                    action,
                    "can takes READ, CREATE, UPDATE or DELETE, and then a row.",
                    "Write, for example, can(READ, post).");
        }
        if (row.type().remote() != null) {
            throw new RuleError(
                    subject,
                    "Another service owns " + row.type().name() + ", and has its rules.",
                    "State the condition on this service's rows.");
        }
        TypedExpression entered = paths.entered(resolved, row);
        String variable = Objects.requireNonNull(((TypedExpression.RowOf) entered.value()).variable());
        return entered.around(new Rule.Can(variable, row.type().name(), Action.valueOf(name)));
    }

    static String text(CelExpr expression) {
        if (expression.getKind() == CelExpr.ExprKind.Kind.CONSTANT && constant(expression) instanceof String text) {
            return text;
        }
        throw new RuleError(expression, "Only text in quotes can stand here.", "Write it as 'text'.");
    }

    static @Nullable Object constant(CelExpr expression) {
        CelConstant constant = expression.constant();
        return switch (constant.getKind()) {
            case NULL_VALUE -> null;
            case BOOLEAN_VALUE -> constant.booleanValue();
            case INT64_VALUE -> (Object) constant.int64Value();
            case DOUBLE_VALUE -> (Object) constant.doubleValue();
            case STRING_VALUE -> constant.stringValue();
            default ->
                throw new RuleError(
                        expression, "A rule has no literal of this type.", "Use text, a number, true, false or null.");
        };
    }
}
