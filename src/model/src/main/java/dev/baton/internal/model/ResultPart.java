package dev.baton.internal.model;

import dev.baton.model.Action;
import org.jspecify.annotations.Nullable;

/** What a generated mutation puts into its result, or into one field of its payload. */
public enum ResultPart {
    ROW,
    ROWS,
    DELETED_ID,
    DELETED_IDS,
    COUNT,
    /** The row that the written row's reference of the same name points at. */
    PARENT,
    VIEWER;

    /** The part that a value of this shape can hold; null if there is none. */
    public static @Nullable ResultPart of(Model model, Source.Write write, Shape shape) {
        Shape item = shape.item();
        boolean delete = write.action() == Action.DELETE;
        boolean names = delete ? shape.kind() == Kind.ID : holds(model, shape, write.type());
        if (write.form() == WriteForm.ONE) {
            return item != null || !names ? null : delete ? DELETED_ID : ROW;
        }
        if (item == null) {
            return shape.kind() == Kind.INT ? COUNT : null;
        }
        return item.list() || !names ? null : delete ? DELETED_IDS : ROWS;
    }

    /** The part for a stored field of a payload; null if there is none, or if it is in doubt. */
    public static @Nullable ResultPart of(Model model, Source.Write write, ObjectType payload, Field field) {
        ObjectType type = model.type(write.type());
        Field reference = type.find(field.name());
        boolean one = write.form() == WriteForm.ONE;
        if (one && field.reference() && reference != null && reference.reference()) {
            return shows(field, reference) ? PARENT : null;
        }
        ResultPart part = of(model, write, field.shape());
        if (part == null) {
            return isViewer(model, field) ? VIEWER : null;
        }
        if (one) {
            return part == ROW || namesDeletedRow(field, type) ? part : null;
        }
        String usual = part == COUNT ? "count" : part == ROWS ? "nodes" : "deletedIds";
        boolean alone = payload.storedFields().stream()
                        .filter(other -> of(model, write, other.shape()) == part)
                        .count()
                == 1;
        return alone || field.name().equals(usual) ? part : null;
    }

    private static boolean holds(Model model, Shape shape, String type) {
        ObjectType declared =
                model.types().getOrDefault(shape.type(), model.abstracts().get(shape.type()));
        return shape.kind() == Kind.ROW
                && declared != null
                && (declared.name().equals(type) || model.members(declared).contains(model.type(type)));
    }

    private static boolean shows(Field field, Field reference) {
        return !reference.shape().list()
                && !reference.guarded()
                && !reference.is(Trait.HIDDEN)
                && !field.shape().list()
                && field.shape().type().equals(reference.shape().type());
    }

    private static boolean isViewer(Model model, Field field) {
        ObjectType viewer = model.viewer();
        return field.name().equals("viewer")
                && !field.shape().list()
                && viewer != null
                && viewer.name().equals(field.shape().type());
    }

    private static boolean namesDeletedRow(Field field, ObjectType type) {
        return field.name().startsWith("deleted")
                || field.name().equals("id")
                || field.name().equalsIgnoreCase(type.name() + "Id");
    }
}
