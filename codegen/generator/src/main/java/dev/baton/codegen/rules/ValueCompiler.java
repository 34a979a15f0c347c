package dev.baton.codegen.rules;

import dev.baton.internal.model.Builtin;
import dev.baton.internal.model.Expression;
import dev.baton.internal.model.Kind;
import dev.baton.internal.model.Model;
import dev.baton.internal.model.Operand;
import dev.baton.internal.model.Rule;
import dev.baton.internal.model.Shape;
import dev.cel.common.CelAbstractSyntaxTree;
import dev.cel.common.CelSource;
import dev.cel.common.ast.CelExpr;
import dev.cel.parser.CelUnparserFactory;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Type-checks the operators and functions that work out values, and turns them into {@link Expression}s. */
record ValueCompiler(Model model, Paths paths, RuleCompiler rules) {
    static final String CHOICE = "_?_:_";
    private static final String PLUS = "_+_";
    private static final int MOST_PLACES = 34;
    private static final Pattern DURATION_PART = Pattern.compile("(\\d{1,12}(?:\\.\\d+)?)(ms|h|m|s)");
    private static final Map<String, Long> MILLIS = Map.of("h", 3_600_000L, "m", 60_000L, "s", 1000L, "ms", 1L);

    static TypedExpression now() {
        return TypedExpression.of(new TypedExpression.Computed(
                Conversion.TIME, new Expression.Call(Builtin.NOW, List.of(), Kind.DATE_TIME), "now", false));
    }

    static boolean isCall(CelExpr expression, String function) {
        return expression.getKind() == CelExpr.ExprKind.Kind.CALL
                && expression.call().function().equals(function);
    }

    /** The expression as CEL. */
    static String text(CelExpr expression) {
        return CelUnparserFactory.newUnparser()
                .unparse(CelAbstractSyntaxTree.newParsedAst(
                        expression, CelSource.newBuilder().build()));
    }

    /** The expression as a value of this shape, which tells what its enum values, claims and list literals are. */
    Expression expect(CelExpr expression, Shape shape, Map<String, TypedExpression> scope) {
        Shape item = shape.item();
        if (isCall(expression, CHOICE)) {
            List<CelExpr> parts = expression.call().args();
            return new Expression.Choice(
                    rules.condition(parts.get(0), scope),
                    expect(parts.get(1), shape, scope),
                    expect(parts.get(2), shape, scope));
        }
        if (item != null && isList(expression)) {
            return new Expression.Call(
                    Builtin.LIST,
                    expression.list().elements().stream()
                            .map(each -> expect(each, item, scope))
                            .toList(),
                    shape.kind());
        }
        if (isCall(expression, PLUS) && (item != null || shape.kind() == Kind.STRING)) {
            return new Expression.Call(
                    item != null ? Builtin.APPEND : Builtin.CONCAT,
                    expression.call().args().stream()
                            .map(each -> expect(each, shape, scope))
                            .toList(),
                    shape.kind());
        }
        return conversion(expression).to(shape, rules.resolve(expression, shape, scope));
    }

    /** What a call works out; null for one that is a condition, or unknown. */
    @Nullable
    TypedExpression call(CelExpr at, Map<String, TypedExpression> scope) {
        CelExpr.CelCall call = at.call();
        // As in CEL, size(x) and x.size() are the same.
        List<CelExpr> arguments =
                Stream.concat(call.target().stream(), call.args().stream()).toList();
        return switch (call.function() + "/" + arguments.size()) {
            case "_+_/2" -> plus(at, arguments.get(0), arguments.get(1), scope);
            case "_-_/2" ->
                arithmetic(
                        at,
                        Builtin.SUBTRACT,
                        rules.resolve(arguments.get(0), scope),
                        rules.resolve(arguments.get(1), scope));
            case "_*_/2" ->
                arithmetic(
                        at,
                        Builtin.MULTIPLY,
                        rules.resolve(arguments.get(0), scope),
                        rules.resolve(arguments.get(1), scope));
            case "_/_/2" ->
                arithmetic(
                        at,
                        Builtin.DIVIDE,
                        rules.resolve(arguments.get(0), scope),
                        rules.resolve(arguments.get(1), scope));
            case "-_/1" ->
                arithmetic(
                        at,
                        Builtin.SUBTRACT,
                        TypedExpression.of(new TypedExpression.Constant(0L)),
                        rules.resolve(arguments.get(0), scope));
            case "_?_:_/3" -> choice(at, arguments, scope);
            case "duration/1" -> computed(at, Conversion.DURATION, Expression.constant(millis(arguments.get(0))));
            case "has/1" -> has(at, arguments.get(0), scope);
            case "size/1" -> size(at, rules.resolve(arguments.get(0), scope));
            case "lower/1" -> ofTexts(at, Builtin.LOWER, Conversion.STRING, arguments, scope);
            case "slug/1" -> ofTexts(at, Builtin.SLUG, Conversion.STRING, arguments, scope);
            case "startsWith/2" -> ofTexts(at, Builtin.STARTS_WITH, Conversion.BOOLEAN, arguments, scope);
            case "endsWith/2" -> ofTexts(at, Builtin.ENDS_WITH, Conversion.BOOLEAN, arguments, scope);
            case "sum/1" -> sum(at, rules.resolve(arguments.get(0), scope));
            case "round/1", "round/2" -> round(at, arguments, scope);
            case "map/3", "filter/3" -> call.target().isPresent() ? items(at, scope) : null;
            default -> null;
        };
    }

    /** A list literal that nothing else gives a type. */
    TypedExpression list(CelExpr at, Map<String, TypedExpression> scope) {
        List<TypedExpression> items = at.list().elements().stream()
                .map(each -> rules.resolve(each, scope))
                .toList();
        if (items.isEmpty()) {
            throw new RuleError(
                    at, "The type of [] is not known here.", "Write size(xs) == 0 to test for an empty list.");
        }
        Conversion conversion = conversion(at);
        TypedExpression widest = items.stream()
                .reduce((a, b) -> conversion.common(a, b).equals(Conversion.shape(a)) ? a : b)
                .orElseThrow();
        Shape item = conversion.common(widest, widest);
        return apply(
                at,
                Builtin.LIST,
                Conversion.listOf(item),
                items.stream().map(each -> conversion.to(item, each)).toList());
    }

    private TypedExpression plus(CelExpr at, CelExpr first, CelExpr second, Map<String, TypedExpression> scope) {
        if (isList(first) || isList(second)) {
            TypedExpression other = rules.resolve(isList(first) ? second : first, scope);
            Shape shape = Conversion.shape(other);
            if (shape == null || !shape.list()) {
                throw new RuleError(
                        at, "The rule adds a list to " + other.describe() + ".", "Add it to a stored list.");
            }
            Expression stored = conversion(at).to(shape, other);
            return apply(
                    at,
                    Builtin.APPEND,
                    shape,
                    isList(first)
                            ? List.of(expect(first, shape, scope), stored)
                            : List.of(stored, expect(second, shape, scope)));
        }
        TypedExpression left = rules.resolve(first, scope);
        TypedExpression right = rules.resolve(second, scope);
        Conversion conversion = conversion(at);
        Shape shape = conversion.common(left, right);
        if (shape.list() || shape.kind() == Kind.STRING) {
            return apply(
                    at,
                    shape.list() ? Builtin.APPEND : Builtin.CONCAT,
                    shape,
                    List.of(conversion.to(shape, left), conversion.to(shape, right)));
        }
        return isDuration(left) ? arithmetic(at, Builtin.ADD, right, left) : arithmetic(at, Builtin.ADD, left, right);
    }

    private TypedExpression arithmetic(CelExpr at, Builtin function, TypedExpression left, TypedExpression right) {
        Conversion conversion = conversion(at);
        if (isDuration(right) && (function == Builtin.ADD || function == Builtin.SUBTRACT)) {
            Shape shape = isDuration(left) ? Conversion.DURATION : Conversion.TIME;
            return apply(
                    at,
                    function,
                    shape,
                    List.of(conversion.to(shape, left), conversion.to(Conversion.DURATION, right)));
        }
        if (isDuration(left) && function == Builtin.MULTIPLY) {
            return apply(
                    at,
                    function,
                    Conversion.DURATION,
                    List.of(conversion.to(Conversion.DURATION, left), conversion.to(Conversion.INT, right)));
        }
        Shape shape = conversion.common(left, right);
        if (!shape.kind().numeric() || shape.list()) {
            throw new RuleError(
                    at,
                    "The rule calculates with " + left.describe() + " and " + right.describe() + ".",
                    shape.kind() == Kind.DATE_TIME
                            ? "Move a time by a duration, as in createdAt > now - duration('1h')."
                            : "Use numbers.");
        }
        return apply(at, function, shape, List.of(conversion.to(shape, left), conversion.to(shape, right)));
    }

    private TypedExpression choice(CelExpr at, List<CelExpr> parts, Map<String, TypedExpression> scope) {
        Rule condition = rules.condition(parts.get(0), scope);
        TypedExpression then = rules.resolve(parts.get(1), scope);
        Shape first = Conversion.shape(then);
        TypedExpression otherwise =
                first == null ? rules.resolve(parts.get(2), scope) : rules.resolve(parts.get(2), first, scope);
        Conversion conversion = conversion(at);
        Shape shape = conversion.common(then, otherwise);
        return computed(
                at,
                shape,
                new Expression.Choice(condition, conversion.to(shape, then), conversion.to(shape, otherwise)));
    }

    private TypedExpression has(CelExpr at, CelExpr argument, Map<String, TypedExpression> scope) {
        if (!rules.isArgument(argument, scope)) {
            throw new RuleError(
                    at,
                    "has tells whether a mutation was given an argument.",
                    "Write has(args.x), or x != null for a field.");
        }
        // This checks the name.
        rules.argument(argument);
        Expression all = new Expression.Leaf(new Operand.Path(Expression.ARGUMENTS, List.of()), Kind.OTHER);
        return apply(
                at,
                Builtin.HAS,
                Conversion.BOOLEAN,
                List.of(all, Expression.constant(argument.select().field())));
    }

    private TypedExpression size(CelExpr at, TypedExpression of) {
        Shape shape = Conversion.shape(of);
        if (shape != null && !shape.list()) {
            return apply(
                    at, Builtin.LENGTH, Conversion.INT, List.of(conversion(at).to(Conversion.STRING, of)));
        }
        String binder = paths.newBinder("item");
        Expression items = conversion(at)
                .items(of, Iteration.over(model, of, binder, at), binder, new Rule.Always(true), Expression.NULL);
        return apply(at, Builtin.SIZE, Conversion.INT, List.of(items));
    }

    private TypedExpression ofTexts(
            CelExpr at, Builtin function, Shape result, List<CelExpr> arguments, Map<String, TypedExpression> scope) {
        return apply(
                at,
                function,
                result,
                arguments.stream()
                        .map(each -> expect(each, Conversion.STRING, scope))
                        .toList());
    }

    private TypedExpression sum(CelExpr at, TypedExpression list) {
        Shape shape = Conversion.shape(list);
        Shape item = shape == null ? null : shape.item();
        if (shape == null || item == null || item.list() || !item.kind().numeric()) {
            throw new RuleError(
                    at,
                    "The rule sums " + list.describe() + ".",
                    "Give it a list of numbers, such as lines.map(l, l.price).");
        }
        return apply(at, Builtin.SUM, item, List.of(conversion(at).to(shape, list)));
    }

    private TypedExpression round(CelExpr at, List<CelExpr> arguments, Map<String, TypedExpression> scope) {
        TypedExpression number = rules.resolve(arguments.get(0), scope);
        Shape shape = Objects.requireNonNullElse(Conversion.shape(number), Conversion.FLOAT);
        CelExpr second = arguments.size() == 1 ? null : arguments.get(1);
        Object places = second == null
                ? (Object) 0L
                : second.getKind() == CelExpr.ExprKind.Kind.CONSTANT ? RuleCompiler.constant(second) : null;
        if (!shape.kind().numeric()
                || shape.list()
                || !(places instanceof Long whole)
                || whole < 0
                || whole > MOST_PLACES) {
            throw new RuleError(
                    at,
                    "round takes a number, and then may take from 0 to " + MOST_PLACES + " places.",
                    "Write round(x) or round(x, 2).");
        }
        return apply(
                at,
                Builtin.ROUND,
                second == null ? Conversion.INT : shape,
                List.of(conversion(at).to(shape, number), Expression.constant(places)));
    }

    private TypedExpression items(CelExpr at, Map<String, TypedExpression> scope) {
        RuleCompiler.Loop loop = rules.loop(at.call(), scope);
        CelExpr body = at.call().args().get(1);
        boolean filter = at.call().function().equals("filter");
        Rule kept = filter ? rules.condition(body, loop.scope()) : new Rule.Always(true);
        TypedExpression each = filter ? loop.iteration().item() : rules.resolve(body, loop.scope());
        Shape item = Objects.requireNonNullElse(Conversion.shape(each), Conversion.STRING);
        Conversion conversion = conversion(at);
        return computed(
                at,
                Conversion.listOf(item),
                conversion.items(loop.items(), loop.iteration(), loop.binder(), kept, conversion.to(item, each)));
    }

    private static long millis(CelExpr at) {
        String text = RuleCompiler.text(at);
        String unsigned = text.replaceFirst("^-", "");
        if (unsigned.isEmpty()
                || !DURATION_PART.matcher(unsigned).replaceAll("").isEmpty()) {
            throw new RuleError(
                    at, "'" + text + "' is not a duration.", "Use h, m, s and ms, as in '168h' or '1h30m'.");
        }
        long millis = DURATION_PART
                .matcher(unsigned)
                .results()
                .mapToLong(part -> new BigDecimal(part.group(1))
                        .multiply(BigDecimal.valueOf(Objects.requireNonNull(MILLIS.get(part.group(2)))))
                        .longValue())
                .sum();
        return text.startsWith("-") ? -millis : millis;
    }

    private static boolean isDuration(TypedExpression expression) {
        return Conversion.DURATION.equals(Conversion.shape(expression));
    }

    private static boolean isList(CelExpr expression) {
        return expression.getKind() == CelExpr.ExprKind.Kind.LIST;
    }

    private TypedExpression apply(CelExpr at, Builtin function, Shape result, List<Expression> arguments) {
        return computed(at, result, new Expression.Call(function, arguments, result.kind()));
    }

    private TypedExpression computed(CelExpr at, Shape shape, Expression expression) {
        return TypedExpression.of(
                shape.kind() == Kind.ROW && !shape.list()
                        ? new TypedExpression.RowOf(
                                model.type(shape.type()), new Operand.Computed(expression, text(at)), null)
                        : new TypedExpression.Computed(shape, expression, text(at), false));
    }

    private Conversion conversion(CelExpr at) {
        return new Conversion(model, paths, at);
    }
}
