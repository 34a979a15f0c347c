package dev.baton.internal.limit;

import com.netflix.graphql.types.errors.ErrorType;
import dev.baton.error.ApiException;
import graphql.language.Directive;
import graphql.language.Document;
import graphql.language.FragmentDefinition;
import graphql.language.FragmentSpread;
import graphql.language.Node;
import graphql.language.OperationDefinition;
import graphql.language.SelectionSet;
import graphql.language.Value;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * A document's size with its fragments expanded, found in one pass over what is written. Validation and planning take
 * time by that size, which a short text can make astronomical, so it is checked before either.
 */
public final class DocumentSize {
    // Beyond the limit on depth, what fragments may add to the nesting.
    private static final int NESTED_FRAGMENTS = 100;

    // Validation also expands each fragment by itself.
    private static final int EXPANSIONS = 20;
    private static final long CEILING = Integer.MAX_VALUE;
    private static final Size NOTHING = new Size(0, 0);
    private static final Size ENTERED = new Size(-1, 0);

    private final Map<String, FragmentDefinition> fragments = new HashMap<>();
    private final Map<String, Size> known = new HashMap<>();
    private final long deepest;
    private long expanded;

    private record Size(long nodes, int depth) {}

    private DocumentSize(Document document, long deepest) {
        this.deepest = deepest;
        List<FragmentDefinition> written = document.getDefinitionsOfType(FragmentDefinition.class);
        for (FragmentDefinition fragment : written) {
            if (fragments.put(fragment.getName(), fragment) != null) {
                throw refusal("The fragment " + ApiException.quote(fragment.getName()) + " is defined twice.");
            }
        }
        document.getDefinitionsOfType(OperationDefinition.class)
                .forEach(operation -> expanded += size(operation, 0).nodes());
        for (FragmentDefinition unused : written) {
            expanded += known.containsKey(unused.getName())
                    ? 0
                    : fragment(unused.getName(), 0).nodes();
        }
    }

    /** Refuses a document that is too large, too deep or cyclic. */
    public static void check(Document document, int most, int depth) {
        DocumentSize size = new DocumentSize(document, (long) depth + NESTED_FRAGMENTS);
        if (size.expanded > most) {
            throw refusal("Expected a document of at most " + most
                    + " fields, fragments and argument values, but it expands to "
                    + (size.expanded >= CEILING ? "billions" : size.expanded) + ".");
        }
        if (size.known.values().stream().mapToLong(Size::nodes).sum() > (long) EXPANSIONS * most) {
            throw refusal("The document nests large fragments too deeply. Spread them from fewer levels.");
        }
    }

    /** The expanded size of a document that has been checked. */
    public static long expanded(Document document) {
        return new DocumentSize(document, CEILING).expanded;
    }

    /** The nodes of the syntax tree as it is written. */
    public static long written(Node<?> node) {
        long nodes = 1;
        for (Node<?> child : node.getChildren()) {
            nodes += written(child);
        }
        return nodes;
    }

    private Size size(Node<?> node, int above) {
        int own = node instanceof SelectionSet ? 1 : 0;
        requireShallow(above + own);
        Size spread = node instanceof FragmentSpread use ? fragment(use.getName(), above) : NOTHING;
        long nodes = spread.nodes()
                + (node instanceof graphql.language.Selection || node instanceof Value || node instanceof Directive
                        ? 1
                        : 0);
        int depth = spread.depth();
        for (Node<?> child : node.getChildren()) {
            Size inner = size(child, above + own);
            nodes += inner.nodes();
            depth = Math.max(depth, inner.depth());
        }
        requireShallow(above + own + depth);
        return new Size(Math.min(nodes, CEILING), own + depth);
    }

    private Size fragment(String name, int above) {
        FragmentDefinition definition = fragments.get(name);
        if (definition == null) {
            // Validation reports it.
            return NOTHING;
        }
        Size size = known.putIfAbsent(name, ENTERED);
        if (ENTERED.equals(size)) {
            throw refusal("The fragment " + ApiException.quote(name) + " spreads itself, in a cycle.");
        }
        if (size == null) {
            size = size(definition, above);
            known.put(name, size);
        }
        return size;
    }

    private void requireShallow(int depth) {
        if (depth > deepest) {
            throw refusal("Expected a request at most " + (deepest - NESTED_FRAGMENTS) + " fields deep, and " + deepest
                    + " counting its fragments, but it is deeper.");
        }
    }

    private static ApiException refusal(String message) {
        return new ApiException(ErrorType.BAD_REQUEST, message);
    }
}
