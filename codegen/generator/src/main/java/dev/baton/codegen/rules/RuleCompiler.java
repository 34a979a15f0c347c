package dev.baton.codegen.rules;

import dev.baton.codegen.report.Code;
import dev.baton.codegen.report.Diagnostics;
import dev.baton.internal.model.Kind;
import dev.baton.internal.model.Model;
import dev.baton.internal.model.ObjectType;
import dev.baton.internal.model.Operand;
import dev.baton.internal.model.Operator;
import dev.baton.internal.model.Rule;
import dev.baton.model.Action;
import dev.cel.common.CelAbstractSyntaxTree;
import dev.cel.common.CelIssue;
import dev.cel.common.CelOptions;
import dev.cel.common.CelValidationException;
import dev.cel.common.CelValidationResult;
import dev.cel.common.ast.CelConstant;
import dev.cel.common.ast.CelExpr;
import dev.cel.parser.CelParser;
import dev.cel.parser.CelParserFactory;
import graphql.language.SourceLocation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Turns the text of one rule into a {@link Rule}. */
public final class RuleCompiler {
    // With no macros, exists stays a plain call rather than becoming a comprehension.
    private static final CelParser PARSER = CelParserFactory.standardCelParserBuilder()
            .setOptions(CelOptions.current().build())
            .build();
    private static final Map<String, Operator> COMPARISONS = Arrays.stream(Operator.values())
            .collect(Collectors.toUnmodifiableMap(operator -> "_" + operator.symbol() + "_", operator -> operator));
    private static final String SUBSET = "Rules have &&, ||, !, comparisons, in, exists, hasRole, hasScope and can.";

    private final Model model;
    private final Paths paths;
    private final ObjectType selfType;
    private final TypedExpression self;
    private final List<RuleError> errors = new ArrayList<>();

    private RuleCompiler(Model model, ObjectType type) {
        this.model = model;
        this.paths = new Paths(model);
        this.selfType = type;
        this.self = Paths.bound(type, Rule.SELF);
    }

    /** The rule about a row of {@code type}. {@code at} is where its opening quote stands. */
    public static Rule compile(
            Model model, ObjectType type, String text, @Nullable SourceLocation at, Diagnostics diagnostics) {
        CelValidationResult parsed = PARSER.parse(text);
        try {
            CelAbstractSyntaxTree tree = parsed.getAst();
            RuleCompiler compiler = new RuleCompiler(model, type);
            Rule rule = compiler.condition(tree.getExpr(), Map.of());
            for (RuleError error : compiler.errors) {
                int offset = tree.getSource().getPositionsMap().getOrDefault(error.expression, 0);
                diagnostics.report(within(at, text, offset), Code.RULE_TYPE, error.problem, error.fix);
            }
            return rule;
        } catch (CelValidationException broken) {
            CelIssue issue = parsed.getErrors().get(0);
            String fix = issue.getMessage().contains("reserved")
                    ? "Write self. before a field of that name, or quote an enum value."
                    : SUBSET;
            diagnostics.report(
                    within(at, text, issue.getSourceLocation().getColumn()),
                    Code.RULE_SYNTAX,
                    "The rule is not valid CEL: " + issue.getMessage() + ".",
                    fix);
            return new Rule.Always(false);
        }
    }

    private static @Nullable SourceLocation within(@Nullable SourceLocation quote, String text, int offset) {
        return quote == null || text.contains("\n")
                ? quote
                : new SourceLocation(
                        quote.getLine(), quote.getColumn() + 1 + Math.max(0, offset), quote.getSourceName());
    }

    private Rule condition(CelExpr expression, Map<String, TypedExpression> scope) {
        try {
            TypedExpression resolved = resolve(expression, scope);
            if (resolved.value() instanceof TypedExpression.Constant constant
                    && constant.value() instanceof Boolean value) {
                return new Rule.Always(value);
            }
            boolean flag = resolved.value() instanceof TypedExpression.Stored stored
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

    private TypedExpression resolve(CelExpr expression, Map<String, TypedExpression> scope) {
        return switch (expression.getKind()) {
            case CONSTANT -> TypedExpression.of(new TypedExpression.Constant(constant(expression)));
            case IDENT -> name(expression, scope);
            case SELECT ->
                paths.select(
                        resolve(expression.select().operand(), scope),
                        expression.select().field(),
                        expression);
            case CALL ->
                expression.call().function().equals("_[_]")
                        ? paths.select(
                                resolve(expression.call().args().get(0), scope),
                                text(expression.call().args().get(1)),
                                expression)
                        : TypedExpression.of(new TypedExpression.Condition(call(expression, scope)));
            default -> throw new RuleError(expression, "A list can only follow in, and there are no maps.", SUBSET);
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
            default -> paths.select(self, name, expression);
        };
    }

    private Rule call(CelExpr expression, Map<String, TypedExpression> scope) {
        CelExpr.CelCall call = expression.call();
        List<CelExpr> arguments = call.args();
        Operator operator = COMPARISONS.get(call.function());
        if (operator != null) {
            return comparison(expression, arguments.get(0), operator, arguments.get(1), scope);
        }
        return switch ((call.target().isPresent() ? "." : "") + call.function() + "/" + arguments.size()) {
            case "_&&_/2" ->
                new Rule.And(
                        arguments.stream().map(term -> condition(term, scope)).toList());
            case "_||_/2" ->
                new Rule.Or(
                        arguments.stream().map(term -> condition(term, scope)).toList());
            case "!_/1" -> new Rule.Not(condition(arguments.get(0), scope));
            case "@in/2" -> among(expression, arguments.get(0), arguments.get(1), scope);
            case "hasRole/1" -> new Rule.HasRole(text(arguments.get(0)));
            case "hasScope/1" -> new Rule.HasScope(text(arguments.get(0)));
            case "can/2" -> can(arguments.get(0), arguments.get(1), scope);
            case ".exists/2" -> exists(call.target().orElseThrow(), arguments.get(0), arguments.get(1), scope);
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
        if (other.value() instanceof TypedExpression.Stored stored
                && stored.shape().kind() == Kind.ENUM
                && expression.getKind() == CelExpr.ExprKind.Kind.IDENT) {
            String name = expression.ident().name();
            List<String> values = model.enums().getOrDefault(stored.shape().type(), List.of());
            if (values.contains(name) && !scope.containsKey(name)) {
                return TypedExpression.of(new TypedExpression.Constant(name));
            }
            if (!scope.containsKey(name) && !isField(expression)) {
                throw new RuleError(
                        expression,
                        stored.shape().type() + " has no value " + name + ".",
                        Diagnostics.suggest(name, values, "Use one of " + String.join(", ", values) + "."));
            }
        }
        return resolve(expression, scope);
    }

    private boolean isEnumValue(CelExpr expression, Map<String, TypedExpression> scope) {
        return expression.getKind() == CelExpr.ExprKind.Kind.IDENT
                && !scope.containsKey(expression.ident().name())
                && model.enums().values().stream()
                        .anyMatch(values -> values.contains(expression.ident().name()));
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
        Iteration iteration = Iteration.over(items, binder, list);
        TypedExpression each = iteration.item();
        TypedExpression sought = against(each, item, scope);
        Rule same = new ComparisonCheck(model, at).compare(each, Operator.EQ, sought);
        return sought.around(items.around(iteration.some().apply(same)));
    }

    private Rule exists(CelExpr list, CelExpr variable, CelExpr body, Map<String, TypedExpression> scope) {
        if (variable.getKind() != CelExpr.ExprKind.Kind.IDENT) {
            throw new RuleError(variable, "The first argument of exists names each item.", "Write xs.exists(x, ...).");
        }
        TypedExpression items = resolve(list, scope);
        String binder = paths.newBinder(variable.ident().name());
        Map<String, TypedExpression> inner = new HashMap<>(scope);
        Iteration iteration = Iteration.over(items, binder, list);
        inner.put(variable.ident().name(), iteration.item());
        return items.around(iteration.some().apply(condition(body, inner)));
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

    private static String text(CelExpr expression) {
        if (expression.getKind() == CelExpr.ExprKind.Kind.CONSTANT && constant(expression) instanceof String text) {
            return text;
        }
        throw new RuleError(expression, "Only text in quotes can stand here.", "Write it as 'text'.");
    }

    private static @Nullable Object constant(CelExpr expression) {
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
