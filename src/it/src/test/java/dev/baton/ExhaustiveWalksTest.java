package dev.baton;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.source.tree.CaseTree;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.ImportTree;
import com.sun.source.tree.InstanceOfTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.SwitchExpressionTree;
import com.sun.source.tree.SwitchTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.TypeCastTree;
import com.sun.source.util.JavacTask;
import com.sun.source.util.TreeScanner;
import dev.baton.internal.access.Formula;
import dev.baton.internal.access.Match;
import dev.baton.internal.access.PendingLoad;
import dev.baton.internal.access.Term;
import dev.baton.internal.model.Expression;
import dev.baton.internal.model.FilterOperator;
import dev.baton.internal.model.Operand;
import dev.baton.internal.model.Operator;
import dev.baton.internal.model.Quantifier;
import dev.baton.internal.model.Rule;
import dev.baton.internal.paging.Where;
import java.io.IOException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.JavaCompiler;
import javax.tools.StandardJavaFileManager;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * A new rule term, operand, condition or filter operator must not compile until every walk handles it. The compiler sees
 * to that for visitors, folds and switch expressions without a default. This test keeps the sources to those forms.
 */
class ExhaustiveWalksTest {
    private static final List<Class<?>> VISITED =
            List.of(Rule.class, Operand.class, Expression.class, Match.class, Formula.class, Where.class);
    private static final List<Class<?>> SEALED = List.of(
            Rule.class,
            Operand.class,
            Expression.class,
            Match.class,
            Formula.class,
            Where.class,
            Term.class,
            PendingLoad.class);
    private static final List<Class<? extends Enum<?>>> OPERATORS =
            List.of(Operator.class, FilterOperator.class, Quantifier.class);

    /**
     * The methods that may ask for one kind. Each recognizes a special shape in order to do better, and is still right
     * when the answer is no. Anything that must understand every kind takes a visitor instead.
     */
    private static final Set<String> RECOGNIZERS = Set.of(
            // Simplifying a condition, and noticing that it is decided or waits for data.
            "Match.not",
            "Match.combine",
            "Match.conjuncts",
            "Match.with",
            "RuleDataCache.evaluateAll",
            "RuleDataCache.verdict",
            "JoinPlanner.settled",
            "Evaluator.anyInMemory",
            "PendingLoadException.unlessPending",
            // Treating a value that is already known more exactly.
            "ComparisonEvaluator.certainly",
            "ComparisonEvaluator.calculated",
            "ComparisonEvaluator.fromRow",
            "FormulaWriter.number",
            "OperandResolver.side",
            "ExpressionEvaluator.items",
            "ValueLinker.withDefault",
            "Slugs.isSlug",
            // Telling a value that is worked out from one that is read, and who works it out.
            "Operand.computation",
            "ComputationCheck.walk",
            "RuleGraphCheck.joinsInQueriedList",
            // Naming the claim that is missing.
            "ExpressionEvaluator.known",
            // Choosing a cheaper command or an index.
            "QueryWriter.test",
            "QueryWriter.elementMatch",
            "LookupPrefetch.planJoin",
            "Counts.through",
            "Scan.listedParents",
            "Scan.narrowedOtherwise",
            "RuleIndexes.storedValue",
            "Projections.loadsRow",
            "RuleReach.findsNewRows",
            // Finding the scopes that rules mention.
            "DevIssuer.collect",
            // Finding that a condition holds for one row at most.
            "PinnedRow.conjuncts",
            "PinnedRow.fixes",
            "PinnedRow.is",
            // Checking the comparison that was just built.
            "ComparisonCheck.compare",
            "ComparisonCheck.of",
            // Choosing a shorter phrase.
            "AccessPage.who",
            "Paths.fallback",
            "RuleWording.alternatives",
            "RuleWording.any",
            "RuleWording.clause",
            "RuleWording.startsWithFieldOf");

    @Test
    void onlyTheListedMethodsAskForOneKind() throws IOException {
        Findings found = scan(sources());

        assertThat(found.tests).containsExactlyInAnyOrderElementsOf(RECOGNIZERS);
        assertThat(found.forbidden).isEmpty();
    }

    @Test
    void everyVisitorMustHandleEveryKind() throws ClassNotFoundException {
        for (Class<?> type : VISITED) {
            Method[] methods = Class.forName(type.getName() + "$Visitor").getDeclaredMethods();

            assertThat(methods).allMatch(method -> Modifier.isAbstract(method.getModifiers()), "has no default");
            assertThat(Arrays.stream(methods).<Class<?>>map(method -> method.getParameterTypes()[0]))
                    .containsExactlyInAnyOrderElementsOf(
                            kinds(type).filter(kind -> !kind.isInterface()).toList());
        }
    }

    @Test
    void theScanFindsEachWayRoundTheCompiler(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("Walk.java"), """
                import dev.baton.internal.model.Rule.And;
                class Walk {
                    boolean asks(Rule rule) { return rule instanceof Rule.Not not; }
                    boolean asksByClass(Match match) { return Match.In.class.isInstance(match); }
                    Object casts(Operand operand) { return (Operand.Path) operand; }
                    int defaults(Operator operator) { return switch (operator) { case EQ -> 1; default -> 2; }; }
                    void skips(Quantifier quantifier) { switch (quantifier) { case SOME -> {} } }
                    int handlesAll(Quantifier quantifier) { return switch (quantifier) { case SOME, NONE, EVERY -> 1; }; }
                }
                """);

        Findings found = scan(List.of(file));

        assertThat(found.tests).containsExactly("Walk.asks", "Walk.asksByClass");
        assertThat(found.forbidden)
                .containsExactly(
                        "Walk imports dev.baton.internal.model.Rule.And",
                        "Walk.casts casts to Operand.Path",
                        "Walk.defaults has a default",
                        "Walk.skips has a switch statement");
    }

    private static Stream<Class<?>> kinds(Class<?> type) {
        return Arrays.stream(type.getPermittedSubclasses())
                .flatMap(kind -> kind.isInterface() ? Stream.concat(Stream.of(kind), kinds(kind)) : Stream.of(kind));
    }

    /** The main sources of the runtime and the generator. */
    private static List<Path> sources() throws IOException {
        List<Path> sources = new ArrayList<>();
        for (String top : List.of("src", "codegen")) {
            try (Stream<Path> files = Files.walk(Path.of(top))) {
                files.filter(file -> file.toString().replace('\\', '/').matches(".*/main/java/dev/baton/.*\\.java"))
                        .forEach(sources::add);
            }
        }
        return sources;
    }

    private static Findings scan(List<Path> sources) throws IOException {
        JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
        Findings findings = new Findings();
        try (StandardJavaFileManager files = compiler.getStandardFileManager(null, null, StandardCharsets.UTF_8)) {
            JavacTask task = (JavacTask) compiler.getTask(
                    null, files, null, List.of("-proc:none"), null, files.getJavaFileObjectsFromPaths(sources));
            for (CompilationUnitTree unit : task.parse()) {
                String file =
                        Path.of(unit.getSourceFile().toUri()).getFileName().toString();
                findings.scan(unit, file.replace(".java", ""));
            }
        }
        return findings;
    }

    /** Its argument is the place: a file's name, and inside a method {@code File.method}. */
    private static final class Findings extends TreeScanner<Void, String> {
        private static final Set<String> KINDS = SEALED.stream()
                .flatMap(type -> kinds(type).map(kind -> type.getSimpleName() + "." + kind.getSimpleName()))
                .collect(Collectors.toSet());

        final Set<String> tests = new TreeSet<>();
        final List<String> forbidden = new ArrayList<>();

        @Override
        public Void visitMethod(MethodTree method, String place) {
            return super.visitMethod(method, place.contains(".") ? place : place + "." + method.getName());
        }

        /** An imported kind would go unnoticed, as the scan knows kinds by their qualified names. */
        @Override
        public Void visitImport(ImportTree tree, String place) {
            String name = tree.getQualifiedIdentifier().toString();
            if (KINDS.stream().anyMatch(kind -> name.endsWith("." + kind))) {
                forbidden.add(place + " imports " + name);
            }
            return null;
        }

        @Override
        public Void visitInstanceOf(InstanceOfTree tree, String place) {
            if (isKind(tree.getType(), place)) {
                tests.add(place);
            }
            return super.visitInstanceOf(tree, place);
        }

        @Override
        public Void visitMemberSelect(MemberSelectTree tree, String place) {
            if (tree.getIdentifier().contentEquals("class") && isKind(tree.getExpression(), place)) {
                tests.add(place);
            }
            return super.visitMemberSelect(tree, place);
        }

        @Override
        public Void visitTypeCast(TypeCastTree tree, String place) {
            if (isKind(tree.getType(), place)) {
                forbidden.add(place + " casts to " + tree.getType());
            }
            return super.visitTypeCast(tree, place);
        }

        @Override
        public Void visitSwitchExpression(SwitchExpressionTree tree, String place) {
            if (overOperators(tree.getCases())
                    && tree.getCases().stream()
                            .anyMatch(each -> each.getExpressions().isEmpty())) {
                forbidden.add(place + " has a default");
            }
            return super.visitSwitchExpression(tree, place);
        }

        /** Java 17 does not check that a switch statement is complete. */
        @Override
        public Void visitSwitch(SwitchTree tree, String place) {
            if (overOperators(tree.getCases())) {
                forbidden.add(place + " has a switch statement");
            }
            return super.visitSwitch(tree, place);
        }

        /** In the sealed type's own file, its kinds have simple names. */
        private static boolean isKind(Tree type, String place) {
            String name = type.toString();
            return KINDS.contains(name) || KINDS.contains(place.replaceFirst("\\..*", "") + "." + name);
        }

        private static boolean overOperators(List<? extends CaseTree> cases) {
            List<String> labels = cases.stream()
                    .flatMap(each -> each.getExpressions().stream())
                    .map(Tree::toString)
                    .toList();
            return !labels.isEmpty()
                    && OPERATORS.stream()
                            .anyMatch(type -> Arrays.stream(type.getEnumConstants())
                                    .map(Enum::name)
                                    .toList()
                                    .containsAll(labels));
        }
    }
}
