package dev.baton.model;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A value in a rule. */
public sealed interface Operand {
    /** A value inside the document or list item that {@code variable} names; with no {@code path}, the item itself. */
    record Path(
            String variable, List<String> path, @Nullable Spelling spelling) implements Operand {
        public Path(String variable, List<String> path) {
            this(variable, path, null);
        }
    }

    /** The signed-in user's id. */
    record ViewerId() implements Operand {}

    /** A claim of the token, nested when {@code path} has several parts. */
    record Claim(List<String> path) implements Operand {}

    /** A {@code String}, {@code Long}, {@code Double}, {@code Boolean} or null. Enum values are their names. */
    record Literal(@Nullable Object value) implements Operand {}

    /** A claim or literal that stands for a row's id, read as that kind of id. */
    record AsId(Operand value, IdKind kind) implements Operand {}

    /** A claim or literal that stands for a time: ISO 8601 text, or seconds since 1970. */
    record AsTime(Operand value) implements Operand {}

    /** Where the value comes from: this operand, or the one that it reads as an id or a time. */
    default Operand source() {
        return this instanceof AsId id ? id.value() : this instanceof AsTime time ? time.value() : this;
    }
}
