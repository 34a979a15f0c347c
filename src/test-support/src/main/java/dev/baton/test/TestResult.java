package dev.baton.test;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.json.JsonMapper;

/**
 * The answer to an operation that {@link TestApi} ran, as maps, lists, strings, numbers and booleans.
 *
 * <p>{@link #get} throws an {@link AssertionError} if the answer has any error, so that none goes unnoticed. Use {@link
 * #partial} and {@link #errorTypes} where errors are expected.
 *
 * <pre>{@code
 * TestResult result = api.anonymous().run("{ posts { totalCount } }");
 * assertThat(result.errorTypes()).containsExactly("UNAUTHENTICATED");
 * }</pre>
 */
public final class TestResult {
    private final Map<?, ?> answer;

    TestResult(Map<?, ?> answer) {
        this.answer = answer;
    }

    /**
     * The value at a path below {@code data}, such as {@code notes.nodes.0.text}. After a list, a number picks an item,
     * and a name gives that field of each. It fails the test if the answer has errors, or lacks the path.
     */
    public @Nullable Object get(String path) {
        if (!errors().isEmpty()) {
            throw new AssertionError("The answer has errors: " + this);
        }
        return partial(path);
    }

    /** As {@link #get}, whatever errors there are. */
    public @Nullable Object partial(String path) {
        return find(answer.get("data"), path.isEmpty() ? List.of() : List.of(path.split("\\.", -1)));
    }

    /** Each error, with its {@code message}, {@code path} and {@code extensions}. */
    public List<Map<?, ?>> errors() {
        return answer.get("errors") instanceof List<?> errors
                ? errors.stream().<Map<?, ?>>map(error -> (Map<?, ?>) error).toList()
                : List.of();
    }

    /** Each error's {@code errorType}, such as {@code PERMISSION_DENIED}. */
    public List<String> errorTypes() {
        return errors().stream()
                .map(error -> error.get("extensions") instanceof Map<?, ?> more
                                && more.get("errorType") instanceof String type
                        ? type
                        : "UNKNOWN")
                .toList();
    }

    /** The whole answer as JSON. */
    @Override
    public String toString() {
        return JsonMapper.shared().writeValueAsString(answer);
    }

    private @Nullable Object find(@Nullable Object value, List<String> path) {
        if (path.isEmpty()) {
            return value;
        }
        String step = path.get(0);
        List<String> rest = path.subList(1, path.size());
        if (value instanceof Map<?, ?> fields && fields.containsKey(step)) {
            return find(fields.get(step), rest);
        }
        if (value instanceof List<?> items && !step.matches("\\d{1,9}")) {
            return items.stream()
                    .map(item -> item == null ? null : find(item, path))
                    .toList();
        }
        if (value instanceof List<?> items && Integer.parseInt(step) < items.size()) {
            return find(items.get(Integer.parseInt(step)), rest);
        }
        throw new AssertionError("There is no " + step + " in " + value + ", of the answer " + this);
    }
}
