package dev.baton.codegen.rules;

import dev.baton.codegen.report.Code;
import dev.baton.codegen.report.Diagnostics;
import dev.baton.internal.model.Expression;
import dev.baton.internal.model.Rule;
import dev.baton.internal.model.Shape;
import dev.cel.common.CelAbstractSyntaxTree;
import dev.cel.common.CelIssue;
import dev.cel.common.CelOptions;
import dev.cel.common.CelValidationException;
import dev.cel.common.CelValidationResult;
import dev.cel.common.ast.CelExpr;
import dev.cel.parser.CelParser;
import dev.cel.parser.CelParserFactory;
import graphql.language.SourceLocation;
import java.util.Map;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** Parses the CEL in a directive's argument, compiles it, and reports its mistakes at their places. */
public final class Cel {
    // With no macros, exists stays a plain call rather than becoming a comprehension.
    private static final CelParser PARSER = CelParserFactory.standardCelParserBuilder()
            .setOptions(CelOptions.current().build())
            .build();

    private Cel() {}

    /** A condition. Here and below, {@code at} is where its opening quote stands. */
    public static Compiled<Rule> rule(Site site, String text, @Nullable SourceLocation at, Diagnostics diagnostics) {
        return compile(
                site,
                text,
                at,
                diagnostics,
                new Rule.Always(false),
                (compiler, tree) -> compiler.condition(tree, Map.of()));
    }

    /** A value for a field of this shape. */
    public static Compiled<Expression> value(
            Site site, Shape shape, String text, @Nullable SourceLocation at, Diagnostics diagnostics) {
        return compile(site, text, at, diagnostics, Expression.NULL, (compiler, tree) -> compiler.value(tree, shape));
    }

    private static <T> Compiled<T> compile(
            Site site,
            String text,
            @Nullable SourceLocation at,
            Diagnostics diagnostics,
            T placeholder,
            BiFunction<RuleCompiler, CelExpr, T> how) {
        CelValidationResult parsed = PARSER.parse(text);
        RuleCompiler compiler = new RuleCompiler(site);
        try {
            CelAbstractSyntaxTree tree = parsed.getAst();
            T result = how.apply(compiler, tree.getExpr());
            for (RuleError error : compiler.errors()) {
                int offset = tree.getSource().getPositionsMap().getOrDefault(error.expression, 0);
                diagnostics.report(within(at, text, offset), error.code, error.problem, error.fix);
            }
            return compiler.finish(result);
        } catch (CelValidationException broken) {
            CelIssue issue = parsed.getErrors().get(0);
            String fix = issue.getMessage().contains("reserved")
                    ? "Write self. before a field of that name, or quote an enum value."
                    : RuleCompiler.SUBSET;
            diagnostics.report(
                    within(at, text, issue.getSourceLocation().getColumn()),
                    Code.RULE_SYNTAX,
                    "The rule is not valid CEL: " + issue.getMessage() + ".",
                    fix);
            return compiler.finish(placeholder);
        }
    }

    private static @Nullable SourceLocation within(@Nullable SourceLocation quote, String text, int offset) {
        return quote == null || text.contains("\n")
                ? quote
                : new SourceLocation(
                        quote.getLine(), quote.getColumn() + 1 + Math.max(0, offset), quote.getSourceName());
    }
}
