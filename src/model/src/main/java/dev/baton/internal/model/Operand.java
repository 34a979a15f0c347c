package dev.baton.internal.model;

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

        @Override
        public <R> R accept(Visitor<R> visitor) {
            return visitor.visitPath(this);
        }
    }

    /** The signed-in user's id. */
    record ViewerId() implements Operand {
        @Override
        public <R> R accept(Visitor<R> visitor) {
            return visitor.visitViewerId(this);
        }
    }

    /** A claim of the token, nested when {@code path} has several parts. */
    record Claim(List<String> path) implements Operand {
        @Override
        public <R> R accept(Visitor<R> visitor) {
            return visitor.visitClaim(this);
        }
    }

    /** A {@code String}, {@code Long}, {@code Double}, {@code Boolean} or null. Enum values are their names. */
    record Literal(@Nullable Object value) implements Operand {
        @Override
        public <R> R accept(Visitor<R> visitor) {
            return visitor.visitLiteral(this);
        }
    }

    /** A claim or literal that stands for a row's id, read as that kind of id. */
    record AsId(Operand value, IdKind kind) implements Operand {
        @Override
        public <R> R accept(Visitor<R> visitor) {
            return visitor.visitAsId(this);
        }
    }

    /** A claim or literal that stands for a time: ISO 8601 text, or seconds since 1970. */
    record AsTime(Operand value) implements Operand {
        @Override
        public <R> R accept(Visitor<R> visitor) {
            return visitor.visitAsTime(this);
        }
    }

    /**
     * A value that is worked out. When it comes out as null, it cannot be evaluated.
     *
     * @param text how the schema writes it; empty in what {@link Expression#reads()} makes up
     */
    record Computed(Expression expression, String text) implements Operand {
        @Override
        public <R> R accept(Visitor<R> visitor) {
            return visitor.visitComputed(this);
        }
    }

    /** The expression that works this value out; null for one that is only read. */
    default @Nullable Expression computation() {
        return source() instanceof Computed computed ? computed.expression() : null;
    }

    /** Where the value comes from: this operand, or the one that it reads as an id or a time. */
    default Operand source() {
        return accept(new Visitor<Operand>() {
            @Override
            public Operand visitPath(Path path) {
                return path;
            }

            @Override
            public Operand visitViewerId(ViewerId viewer) {
                return viewer;
            }

            @Override
            public Operand visitClaim(Claim claim) {
                return claim;
            }

            @Override
            public Operand visitLiteral(Literal literal) {
                return literal;
            }

            @Override
            public Operand visitAsId(AsId id) {
                return id.value();
            }

            @Override
            public Operand visitAsTime(AsTime time) {
                return time.value();
            }

            @Override
            public Operand visitComputed(Computed computed) {
                return computed;
            }
        });
    }

    /** The values that it reads from a document or a list item. Those of a computed value are in {@link Rule#parts}. */
    default List<Path> paths() {
        return accept(new Visitor<List<Path>>() {
            @Override
            public List<Path> visitPath(Path path) {
                return List.of(path);
            }

            @Override
            public List<Path> visitViewerId(ViewerId viewer) {
                return List.of();
            }

            @Override
            public List<Path> visitClaim(Claim claim) {
                return List.of();
            }

            @Override
            public List<Path> visitLiteral(Literal literal) {
                return List.of();
            }

            @Override
            public List<Path> visitAsId(AsId id) {
                return id.value().paths();
            }

            @Override
            public List<Path> visitAsTime(AsTime time) {
                return time.value().paths();
            }

            @Override
            public List<Path> visitComputed(Computed computed) {
                return List.of();
            }
        });
    }

    <R> R accept(Visitor<R> visitor);

    /** Handles every kind of operand. It has no default methods, so a new kind does not compile until every visitor handles it. */
    interface Visitor<R> {
        R visitPath(Path path);

        R visitViewerId(ViewerId viewer);

        R visitClaim(Claim claim);

        R visitLiteral(Literal literal);

        R visitAsId(AsId id);

        R visitAsTime(AsTime time);

        R visitComputed(Computed computed);
    }
}
