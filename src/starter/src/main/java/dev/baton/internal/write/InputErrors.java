package dev.baton.internal.write;

import dev.baton.error.ApiException;
import dev.baton.error.FieldError;
import dev.baton.error.InvalidInputException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Collects the field errors of one part of an input. The parts nest as the input does, so a row can report its errors
 * without knowing whether it stands alone, in a list or under a parent.
 */
final class InputErrors {
    private final @Nullable InputErrors parent;
    private final @Nullable Integer index;
    private final List<FieldError> own = new ArrayList<>();
    private final Map<String, InputErrors> fields = new LinkedHashMap<>();
    private final SortedMap<Integer, InputErrors> items = new TreeMap<>();
    private boolean failed;

    /** The errors of a whole input. */
    InputErrors() {
        this(null, null);
    }

    private InputErrors(@Nullable InputErrors parent, @Nullable Integer index) {
        this.parent = parent;
        this.index = index;
    }

    InputErrors field(String name) {
        return fields.computeIfAbsent(name, unused -> new InputErrors(this, null));
    }

    InputErrors item(int place) {
        return items.computeIfAbsent(place, unused -> new InputErrors(this, place));
    }

    /** Adds the errors whose keys have none yet. */
    void add(List<FieldError> errors) {
        List<String> known = own.stream().map(FieldError::key).toList();
        if (own.addAll(
                errors.stream().filter(error -> !known.contains(error.key())).toList())) {
            for (InputErrors part = this; part != null; part = part.parent) {
                part.failed = true;
            }
        }
    }

    /** Runs a step unless this part has failed, and adds the field errors that the step throws. */
    void collect(Runnable step) {
        try {
            if (!failed) {
                step.run();
            }
        } catch (InvalidInputException invalid) {
            add(invalid.errors());
        }
    }

    /** Whether this part, or one inside it, has an error. */
    boolean failed() {
        return failed;
    }

    /** Whether the whole input is a list of rows. */
    boolean inList() {
        return parent == null ? !items.isEmpty() : parent.inList();
    }

    /** A refusal that is not a field error, with this row's index if it has one. */
    ApiException locate(ApiException refusal) {
        if (index == null) {
            return refusal;
        }
        Map<String, Object> extensions = new HashMap<>(refusal.extensions());
        extensions.put("index", index);
        return new ApiException(refusal.type(), String.valueOf(refusal.getMessage()), extensions);
    }

    /** Throws the errors of the whole input, if it has any. */
    void requireNone() {
        if (parent != null) {
            parent.requireNone();
        } else if (failed) {
            throw new InvalidInputException(list());
        }
    }

    private List<FieldError> list() {
        List<FieldError> all = new ArrayList<>(own);
        fields.forEach((name, field) -> {
            if (field.failed) {
                all.add(FieldError.around(name, field.list()));
            }
        });
        items.forEach((place, item) -> item.list().forEach(error -> all.add(error.at(place))));
        return all;
    }
}
