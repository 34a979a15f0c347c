package dev.baton.internal.write;

import dev.baton.error.FieldError;
import dev.baton.internal.access.Access;
import dev.baton.internal.access.Variables;
import dev.baton.internal.model.Check;
import dev.baton.internal.model.ObjectType;
import dev.baton.model.Action;
import java.util.List;
import java.util.Objects;
import org.bson.BsonDocument;

/** Tests a type's {@code @check}s on the rows of a write, and reports each that is not true as a field error. */
final class Checks {
    private Checks() {}

    static void report(Access access, ObjectType type, Action action, List<PendingWrite> writes) {
        List<PendingWrite> sound =
                writes.stream().filter(write -> !write.errors().failed()).toList();
        List<Variables> subjects = sound.stream()
                .map(write -> new Variables(
                        write.after(),
                        Objects.requireNonNullElseGet(write.before(), BsonDocument::new),
                        new BsonDocument()))
                .toList();
        for (Check check : type.stored().checks()) {
            List<Boolean> verdicts =
                    check.on().contains(action) ? access.calculator().holds(check.that(), subjects) : List.of();
            for (int i = 0; i < verdicts.size(); i++) {
                if (!verdicts.get(i)) {
                    sound.get(i).errors().add(List.of(FieldError.of(check.key(), check.message())));
                }
            }
        }
    }
}
