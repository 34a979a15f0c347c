package dev.baton.codegen.rules;

import dev.baton.internal.model.Field;
import dev.baton.internal.model.Model;
import dev.baton.internal.model.ObjectType;
import dev.baton.internal.model.Shape;
import java.util.Map;
import java.util.function.BiPredicate;
import org.jspecify.annotations.Nullable;

/**
 * Where in a schema an expression stands, which decides what it can name.
 *
 * @param type the type of {@code self}
 * @param guards says whether a field has a READ rule
 * @param old whether it can name the row before an update
 * @param arguments the types of the arguments that {@code args} holds; null where there are none
 * @param picksRows whether it picks rows for a caller, who must not learn a guarded value by trying arguments
 */
public record Site(
        Model model,
        ObjectType type,
        BiPredicate<ObjectType, Field> guards,
        boolean old,
        @Nullable Map<String, Shape> arguments,
        boolean picksRows) {
    public Site(Model model, ObjectType type, BiPredicate<ObjectType, Field> guards) {
        this(model, type, guards, false, null, false);
    }

    public Site withOld(boolean allowed) {
        return new Site(model, type, guards, allowed, arguments, picksRows);
    }

    public Site withArguments(Map<String, Shape> given, boolean picking) {
        return new Site(model, type, guards, old, given, picking);
    }
}
