package dev.baton.internal.graphql.plan;

import dev.baton.internal.limit.SizeEstimate;
import dev.baton.internal.model.Field;
import dev.baton.internal.model.Model;
import dev.baton.internal.model.ObjectType;
import graphql.normalized.ExecutableNormalizedField;
import graphql.normalized.ExecutableNormalizedOperation;
import graphql.schema.DataFetchingEnvironment;
import graphql.schema.FieldCoordinates;
import graphql.schema.GraphQLObjectType;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.bson.BsonDocument;

/** What is worked out once for an operation: its fields, what each selects, and the stored fields that it needs. */
public final class Plan {
    /** What a field's selection asks of its value. {@code references} are by the type that has them. */
    public record Selected(Set<String> flags, Map<String, Set<Field>> references) {
        public List<Field> references(ObjectType type) {
            return List.copyOf(references.getOrDefault(type.name(), Set.of()));
        }
    }

    private static final Set<String> CURSORS = Set.of("cursor", "startCursor", "endCursor");

    private final ExecutableNormalizedOperation operation;
    private final SizeEstimate size;
    private final IdentityHashMap<graphql.language.Field, Selected> selections = new IdentityHashMap<>();
    private final Map<String, BsonDocument> projections;
    private final Map<Place, SelectionLayout> layouts = new ConcurrentHashMap<>();

    private record Place(List<graphql.language.Field> fields, GraphQLObjectType type) {}

    Plan(Model model, Projections needs, ExecutableNormalizedOperation operation, SizeEstimate size) {
        this.operation = operation;
        this.size = size;
        Set<FieldCoordinates> used =
                operation.getCoordinatesToNormalizedFields().keySet();
        this.projections = needs.of(used, used.stream().anyMatch(at -> CURSORS.contains(at.getFieldName())));
        operation.getNormalizedFieldToMergedField().forEach((field, merged) -> {
            // A fragment's field may be merged with others in each place where it is spread, so it gets the sum.
            merged.getFields()
                    .forEach(written -> note(
                            model,
                            field,
                            selections.computeIfAbsent(
                                    written, unused -> new Selected(new HashSet<>(), new HashMap<>()))));
        });
    }

    public static Plan of(DataFetchingEnvironment environment) {
        return Objects.requireNonNull(environment.getGraphQlContext().get(Plan.class));
    }

    public static Selected selected(DataFetchingEnvironment environment) {
        return Objects.requireNonNull(of(environment).selections.get(environment.getField()));
    }

    /** The memory that this keeps alive. It is the same object for all who share the plan. */
    public SizeEstimate size() {
        return size;
    }

    public ExecutableNormalizedOperation operation() {
        return operation;
    }

    /** For each collection of which the operation needs only some fields, those. */
    public Map<String, BsonDocument> projections() {
        return projections;
    }

    /** What these merged fields select of a type. The variables that could change it are part of the plan's key. */
    public SelectionLayout layout(
            List<graphql.language.Field> fields, GraphQLObjectType type, Supplier<SelectionLayout> make) {
        Place place = new Place(fields, type);
        SelectionLayout known = layouts.get(place);
        return known != null ? known : layouts.computeIfAbsent(place, unused -> make.get());
    }

    /** A root field's place among its operation's. */
    public int place(String resultKey) {
        return operation.getTopLevelFields().stream()
                .filter(field -> !field.getFieldName().equals("__typename"))
                .map(ExecutableNormalizedField::getResultKey)
                .toList()
                .indexOf(resultKey);
    }

    private static void note(Model model, ExecutableNormalizedField field, Selected selected) {
        for (ExecutableNormalizedField child : field.getChildren()) {
            if (child.getFieldName().equals("pageInfo")) {
                child.getChildren().forEach(flag -> selected.flags().add(flag.getFieldName()));
            }
            for (String name : child.getObjectTypeNames()) {
                ObjectType type = model.types().get(name);
                Field inner = type == null ? null : type.find(child.getFieldName());
                if (inner != null
                        && inner.reference()
                        && inner.simple()
                        && model.target(inner).storage() != null) {
                    selected.references()
                            .computeIfAbsent(name, unused -> new LinkedHashSet<>())
                            .add(inner);
                }
            }
        }
    }
}
