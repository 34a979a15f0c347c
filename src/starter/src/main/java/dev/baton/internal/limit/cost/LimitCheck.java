package dev.baton.internal.limit.cost;

import com.netflix.graphql.types.errors.ErrorType;
import dev.baton.error.ApiException;
import dev.baton.internal.graphql.error.Errors;
import dev.baton.internal.limit.Limits;
import dev.baton.internal.limit.PageLimits;
import dev.baton.internal.limit.SizeEstimate;
import dev.baton.internal.model.Field;
import dev.baton.internal.model.Kind;
import dev.baton.internal.model.Limit;
import dev.baton.internal.model.Model;
import dev.baton.internal.model.ObjectType;
import dev.baton.internal.model.Source;
import dev.baton.internal.model.WriteForm;
import dev.baton.internal.paging.PageQuery;
import graphql.execution.AbortExecutionException;
import graphql.execution.CoercedVariables;
import graphql.execution.ResultPath;
import graphql.language.ArrayValue;
import graphql.language.IntValue;
import graphql.language.NullValue;
import graphql.language.ObjectValue;
import graphql.language.SourceLocation;
import graphql.language.Value;
import graphql.language.VariableReference;
import graphql.normalized.ExecutableNormalizedField;
import graphql.normalized.ExecutableNormalizedOperation;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Refuses an operation that is too deep or could return too much, before the database is asked anything. */
public final class LimitCheck {
    private static final int MUTATION = 10;

    // Memory in units of one plain value: for an object or a future, and for a field that waits with its environment or
    // fails.
    private static final int OBJECT_VALUES = 4;
    private static final int COMPUTED_VALUES = 20;

    private final Model model;
    private final Limits limits;
    private final int mostValues;
    private final Errors errors;
    private final CoercedVariables variables;
    private final ExecutableNormalizedOperation operation;

    LimitCheck(
            Model model,
            Limits limits,
            int mostValues,
            Errors errors,
            ExecutableNormalizedOperation operation,
            CoercedVariables variables) {
        this.variables = variables;
        this.model = model;
        this.limits = limits;
        this.mostValues = mostValues;
        this.errors = errors;
        this.operation = operation;
    }

    /** What the operation could take. Aborts the execution with one error, at the first field that is over a limit. */
    Cost apply() {
        return cost(operation.getTopLevelFields(), 1, 1);
    }

    /** What these sibling fields could take for {@code parents} objects, of whichever type takes most. */
    private Cost cost(List<ExecutableNormalizedField> fields, long parents, long pageSize) {
        if (fields.isEmpty()) {
            return Cost.NONE;
        }
        Map<String, Cost> byType = new HashMap<>();
        Cost most = Cost.NONE;
        for (ExecutableNormalizedField field : fields) {
            try {
                Cost cost = cost(field, parents, pageSize);
                for (String type : field.getObjectTypeNames()) {
                    most = most.or(byType.merge(type, cost, Cost::plus));
                }
                requireSmall(most);
            } catch (ApiException over) {
                throw refusal(
                        errors,
                        over,
                        field.getListOfResultKeys(),
                        operation.getMergedField(field).getSingleField().getSourceLocation());
            }
        }
        return most;
    }

    private Cost cost(ExecutableNormalizedField selected, long parents, long pageSize) {
        if (selected.getLevel() > limits.depth()) {
            throw new ApiException(
                    ErrorType.BAD_REQUEST,
                    "Expected a request at most " + limits.depth() + " fields deep, but this field is deeper.");
        }
        String parent = selected.getSingleObjectTypeName();
        String name = selected.getFieldName();
        ObjectType type = model.types().get(parent);
        Field field = type == null ? null : type.find(name);
        Limit declared = declared(selected);
        long calls = parents
                * Objects.requireNonNullElse(
                        declared.cost(), parent.equals("Mutation") && field != null ? MUTATION : 0);
        if (field != null && field.shape().kind() == Kind.CONNECTION) {
            Map<String, @Nullable Object> arguments = arguments(selected);
            Cost page = cost(
                    selected.getChildren(),
                    parents,
                    pageSize(arguments, limits.pageLimits().of(declared)));
            return page.or(new Cost(parents, 0, 0))
                    .plus(new Cost(
                            0,
                            calls,
                            parents + SizeEstimate.of(arguments.get("filter")).values()));
        }
        long each = 0;
        if (declared.pageSize() != null) {
            each = items(arguments(selected), limits.pageLimits().of(declared));
        } else if (type == null && parent.endsWith("Connection") && (name.equals("edges") || name.equals("nodes"))) {
            each = pageSize;
        } else if (field == null && parent.equals("Query") && name.equals("nodes")) {
            each = nodeIds(arguments(selected));
        } else if (field == null && parent.equals("Query") && name.equals("_entities")) {
            // A gateway sends all the rows of nested pages at once, so only the limit on rows bounds their number.
            each = arguments(selected).get("representations") instanceof List<?> given ? given.size() : 1;
        } else if (field != null
                && field.shape().kind() == Kind.ROW
                && field.shape().list()
                && writesMany(selected)) {
            each = written(selected);
        } else if (field != null && field.reference() && field.shape().list() && writesMany(selected.getParent())) {
            each = written(selected.getParent());
        } else if (field == null
                ? parent.equals("Query") && name.equals("node")
                : field.shape().kind() == Kind.ROW) {
            each = field == null ? 1 : field.expectedRows(limits.pageLimits().defaultPage());
        }
        Cost own = new Cost(parents * each, calls, parents * values(selected, field));
        requireSmall(own);
        return own.plus(cost(selected.getChildren(), parents * Math.max(each, 1), 1));
    }

    private boolean writesMany(@Nullable ExecutableNormalizedField selected) {
        Field field = selected != null && selected.getObjectTypeNames().contains("Mutation")
                ? model.type("Mutation").find(selected.getFieldName())
                : null;
        return field != null && field.source() instanceof Source.Write write && write.form() != WriteForm.ONE;
    }

    /** The most rows that a mutation of many can answer with: those of its list or its ids, or else the limit. */
    private long written(ExecutableNormalizedField mutation) {
        Map<String, @Nullable Object> arguments = arguments(mutation);
        Object input = arguments.get("input");
        Object named = input instanceof List<?>
                ? input
                : input instanceof Map<?, ?> fields && fields.containsKey(WriteForm.IDS)
                        ? fields.get(WriteForm.IDS)
                        : arguments.get(WriteForm.IDS);
        return named instanceof List<?> items ? Math.min(items.size(), limits.writtenRows()) : limits.writtenRows();
    }

    private static int values(ExecutableNormalizedField selected, @Nullable Field field) {
        if (field == null) {
            String parent = selected.getSingleObjectTypeName();
            return selected.hasChildren() || parent.equals("PageInfo") || parent.endsWith("Connection")
                    ? OBJECT_VALUES
                    : 1;
        }
        if (field.guarded()
                || field.source() instanceof Source.Computed
                || field.source() instanceof Source.Derived
                || field.source() instanceof Source.Custom) {
            return COMPUTED_VALUES;
        }
        return selected.hasChildren() ? OBJECT_VALUES : 1;
    }

    /** A field of an interface is held to the strictest of its types' declarations. */
    private Limit declared(ExecutableNormalizedField selected) {
        Limit strictest = Limit.NONE;
        if (!model.limits().isEmpty()) {
            for (String type : selected.getObjectTypeNames()) {
                strictest = strictest.and(model.limit(type, selected.getFieldName()));
            }
        }
        return strictest;
    }

    private static long pageSize(Map<String, Object> arguments, PageLimits limits) {
        Integer first = PageQuery.count(arguments, "first", limits);
        Integer last = PageQuery.count(arguments, "last", limits);
        limits.checkFilter(arguments.get("filter"));
        if (first == null) {
            return last == null ? limits.defaultPage() : last;
        }
        return last == null ? first : Math.max(first, last);
    }

    /** How many items a team's own field may return. With no count, it is taken to return its most. */
    private static long items(Map<String, Object> arguments, PageLimits limits) {
        return Limit.COUNTS.stream()
                .map(name -> PageQuery.count(arguments, name, limits))
                .filter(Objects::nonNull)
                .max(Integer::compare)
                .orElse(limits.pageSize());
    }

    private long nodeIds(Map<String, Object> arguments) {
        int count = arguments.get("ids") instanceof List<?> ids ? ids.size() : 1;
        if (count > limits.nodeIds()) {
            throw ApiException.badArgument("ids", "at most " + limits.nodeIds() + " IDs", String.valueOf(count));
        }
        return count;
    }

    private void requireSmall(Cost cost) {
        if (cost.total() > limits.rows()) {
            throw new ApiException(
                    ErrorType.BAD_REQUEST,
                    "Expected a request of at most " + limits.rows() + " possible rows, but it reaches " + cost.total()
                            + " here"
                            + (cost.declared() == 0 ? "" : ", with " + cost.declared() + " for the cost of its fields")
                            + ". Lower first or last.");
        }
        if (cost.values() > mostValues) {
            throw new ApiException(
                    ErrorType.BAD_REQUEST,
                    "Expected a request of at most " + mostValues + " possible values, but it reaches " + cost.values()
                            + " here. Select fewer fields, or lower first or last.");
        }
    }

    /** The arguments of this request; the plan's own are those of the request that it was made for, but for defaults. */
    private Map<String, @Nullable Object> arguments(ExecutableNormalizedField field) {
        Map<String, @Nullable Object> arguments = new HashMap<>(field.getResolvedArguments());
        field.getAstArguments().forEach(argument -> {
            if (!(argument.getValue() instanceof VariableReference variable)
                    || variables.containsKey(variable.getName())) {
                arguments.put(argument.getName(), plain(argument.getValue()));
            }
        });
        return arguments;
    }

    /** A value, exact as far as the limits look: its structure and its small numbers. */
    private @Nullable Object plain(Value<?> value) {
        if (value instanceof VariableReference variable) {
            return variables.get(variable.getName());
        }
        if (value instanceof ArrayValue items) {
            return items.getValues().stream().map(this::plain).toList();
        }
        if (value instanceof ObjectValue object) {
            Map<String, @Nullable Object> entries = new HashMap<>();
            object.getObjectFields().forEach(entry -> entries.put(entry.getName(), plain(entry.getValue())));
            return entries;
        }
        return value instanceof IntValue number
                ? (Object) number.getValue().intValue()
                : value instanceof NullValue ? null : value;
    }

    public static AbortExecutionException refusal(
            Errors errors, ApiException over, List<String> path, @Nullable SourceLocation location) {
        return new AbortExecutionException(errors.of(over, ResultPath.fromList(path), location));
    }
}
