package dev.baton.internal.paging;

import dev.baton.error.ApiException;
import dev.baton.internal.limit.PageLimits;
import dev.baton.internal.model.Field;
import dev.baton.internal.model.FilterOperator;
import dev.baton.internal.model.Model;
import dev.baton.internal.model.ObjectType;
import dev.baton.internal.model.Quantifier;
import dev.baton.internal.model.Trait;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads one {@code XFilter} argument. */
final class FilterParser {
    private final Model model;
    private final FilterExtensions extensions;
    private final PageLimits limits;
    private static final Pattern UNCONDITIONAL = Pattern.compile("filter(\\.and\\[\\d+])*\\.search");

    private @Nullable String search;
    private int crossings;
    private boolean expanding;

    FilterParser(Model model, FilterExtensions extensions, PageLimits limits) {
        this.model = model;
        this.extensions = extensions;
        this.limits = limits;
    }

    Where parse(ObjectType type, Map<?, ?> filter, String path) {
        List<Where> terms = new ArrayList<>();
        boolean added = false;
        for (Map.Entry<?, ?> entry : filter.entrySet()) {
            if (entry.getValue() != null) {
                Where term = entry(type, entry.getKey().toString(), entry.getValue(), path + "." + entry.getKey());
                if (term == null) {
                    added = true;
                } else {
                    terms.add(term);
                }
            }
        }
        if (added) {
            if (expanding) {
                throw new IllegalStateException(
                        "A FilterMiddleware expanded " + path + " into an entry that needs expanding");
            }
            expanding = true;
            extensions.expand(type, filter).forEach(meant -> terms.add(parse(type, meant, path)));
            expanding = false;
        }
        return new Where.All(terms);
    }

    /** The text that the parsed filter searches for, which is no part of its {@link Where}. */
    @Nullable
    String search() {
        return search;
    }

    /** Null for an entry that the team added. */
    private @Nullable Where entry(ObjectType type, String key, Object value, String path) {
        if (key.equals("not")) {
            return new Where.Not(parse(type, (Map<?, ?>) value, path));
        }
        List<Where> terms = new ArrayList<>();
        if (key.equals("and") || key.equals("or")) {
            for (Object item : (List<?>) value) {
                terms.add(parse(type, (Map<?, ?>) item, path + "[" + terms.size() + "]"));
            }
            return key.equals("and") ? new Where.All(terms) : new Where.Any(terms);
        }
        if (key.equals("search") && type.searchable()) {
            // MongoDB takes one text search, and only as a condition on all that it reads.
            if (search != null || !UNCONDITIONAL.matcher(path).matches()) {
                throw ApiException.badArgument(
                        path,
                        "one search, under no or, not or other row's filter",
                        search == null ? "one under such" : "a second");
            }
            search = value.toString();
            return new Where.All(List.of());
        }
        Field across = type.find(key);
        if (across != null && across.is(Trait.ACROSS)) {
            return related(across, (Map<?, ?>) value, path);
        }
        Field field = type.findByKey(key);
        if (field == null || !field.is(Trait.FILTER)) {
            return null;
        }
        ((Map<?, ?>) value).forEach((operator, operand) -> {
            String argument = path + "." + operator;
            // Ignoring it would turn a variable that was left null into a filter that matches everything.
            if (operand == null) {
                throw ApiException.badArgument(argument, "a value (isNull tests for null)", "null");
            }
            terms.add(new ConditionParser(model, type, field)
                    .of(FilterOperator.byKey(operator.toString()), operand, argument));
        });
        return new Where.All(terms);
    }

    private Where related(Field field, Map<?, ?> given, String path) {
        if (field.reference() && !field.shape().list()) {
            return crossing(field, given, true, path);
        }
        List<Where> terms = new ArrayList<>();
        given.forEach((quantifier, filter) -> {
            if (filter == null) {
                throw ApiException.badArgument(path + "." + quantifier, "a filter ({} matches every row)", "null");
            }
            terms.add(quantified(
                    field,
                    Objects.requireNonNull(Quantifier.find(quantifier.toString())),
                    (Map<?, ?>) filter,
                    path + "." + quantifier));
        });
        return new Where.All(terms);
    }

    private Where quantified(Field field, Quantifier quantifier, Map<?, ?> filter, String path) {
        return switch (quantifier) {
            case SOME -> crossing(field, filter, true, path);
            case NONE -> new Where.Not(crossing(field, filter, true, path));
            case EVERY -> new Where.Not(crossing(field, filter, false, path));
        };
    }

    /** Each may cost a read of another collection, so their number is bounded as the depth is. */
    private Where crossing(Field field, Map<?, ?> filter, boolean kept, String path) {
        crossings++;
        if (crossings > limits.filterDepth()) {
            throw ApiException.badArgument(
                    "filter", "at most " + limits.filterDepth() + " conditions on other rows", "more");
        }
        return new Where.Related(field.name(), parse(model.target(field), filter, path), kept);
    }
}
