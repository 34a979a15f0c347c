package dev.baton.internal.access;

import dev.baton.access.Caller;
import dev.baton.internal.id.RawIds;
import dev.baton.internal.model.Expression;
import dev.baton.internal.model.IdKind;
import dev.baton.internal.model.Kind;
import dev.baton.internal.model.Operand;
import dev.baton.internal.value.Comparisons;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import org.bson.BsonArray;
import org.bson.BsonValue;
import org.jspecify.annotations.Nullable;

/** Gives a rule's operands their values for one caller. */
final class OperandResolver {
    private final Caller caller;
    private final Viewer viewer;
    private final BiFunction<Expression, Bindings, BsonValue> compute;

    OperandResolver(Caller caller, Viewer viewer, BiFunction<Expression, Bindings, BsonValue> compute) {
        this.compute = compute;
        this.caller = caller;
        this.viewer = viewer;
    }

    /** The operand's value, or null when it cannot be evaluated. */
    @Nullable
    Term resolve(Operand operand, Bindings bindings) {
        return evaluate(operand, bindings).orElse(null);
    }

    private Optional<Term> evaluate(Operand operand, Bindings bindings) {
        return operand.accept(new Operand.Visitor<Optional<Term>>() {
            @Override
            public Optional<Term> visitPath(Operand.Path path) {
                return Optional.of(bindings.resolve(path));
            }

            @Override
            public Optional<Term> visitViewerId(Operand.ViewerId viewer) {
                return known(OperandResolver.this.viewer.id());
            }

            @Override
            public Optional<Term> visitClaim(Operand.Claim claim) {
                BsonValue value = Claims.find(caller, claim.path());
                return known(value.isNull() ? null : value);
            }

            @Override
            public Optional<Term> visitLiteral(Operand.Literal literal) {
                return known(Claims.toBson(literal.value()));
            }

            @Override
            public Optional<Term> visitAsId(Operand.AsId id) {
                return inMemory(id.value(), bindings).flatMap(value -> known(asId(value, id.kind())));
            }

            @Override
            public Optional<Term> visitAsTime(Operand.AsTime time) {
                return inMemory(time.value(), bindings).flatMap(value -> known(Claims.asTime(value)));
            }

            @Override
            public Optional<Term> visitComputed(Operand.Computed computed) {
                try {
                    BsonValue value = compute.apply(computed.expression(), bindings);
                    return known(value.isNull() ? null : value);
                } catch (MissingClaimException missing) {
                    return Optional.empty();
                }
            }
        });
    }

    /** Only a known value can be converted. The generator converts nothing but claims and literals. */
    private Optional<BsonValue> inMemory(Operand operand, Bindings bindings) {
        return evaluate(operand, bindings)
                .flatMap(term -> term.fold(known -> Optional.of(known.value()), ref -> Optional.empty()));
    }

    /** The operand as one side of a comparison of {@code kind}. A claim of another type cannot be evaluated. */
    @Nullable
    Term side(Operand operand, Kind kind, Bindings bindings) {
        Term term = resolve(operand, bindings);
        if (kind == Kind.OTHER || !(term instanceof Term.Known claim) || !bindings.fromToken(operand)) {
            return term;
        }
        // Spring Security makes a list of aud, even where the token has one text.
        BsonValue value = claim.value() instanceof BsonArray items && items.size() == 1 ? items.get(0) : claim.value();
        boolean fits = switch (kind) {
            case INT, FLOAT, LONG, DECIMAL -> value.isNumber();
            case BOOLEAN -> value.isBoolean();
            default -> value.isString();
        };
        return fits ? new Term.Known(value) : null;
    }

    /** Whether the operand asks of the token something that it lacks. */
    boolean lacking(Operand operand) {
        return isAboutCaller(operand) && resolve(operand, new Bindings(Map.of(), 0, false)) == null;
    }

    static boolean isAboutCaller(Operand operand) {
        return operand.accept(new Operand.Visitor<Boolean>() {
            @Override
            public Boolean visitPath(Operand.Path path) {
                return false;
            }

            @Override
            public Boolean visitViewerId(Operand.ViewerId viewer) {
                return true;
            }

            @Override
            public Boolean visitClaim(Operand.Claim claim) {
                return true;
            }

            @Override
            public Boolean visitLiteral(Operand.Literal literal) {
                return false;
            }

            @Override
            public Boolean visitAsId(Operand.AsId id) {
                return isAboutCaller(id.value());
            }

            @Override
            public Boolean visitAsTime(Operand.AsTime time) {
                return isAboutCaller(time.value());
            }

            @Override
            public Boolean visitComputed(Operand.Computed computed) {
                return false;
            }
        });
    }

    /** Whether the operand is written out in the rule. */
    static boolean literal(Operand operand) {
        return operand.accept(new Operand.Visitor<Boolean>() {
            @Override
            public Boolean visitPath(Operand.Path path) {
                return false;
            }

            @Override
            public Boolean visitViewerId(Operand.ViewerId viewer) {
                return false;
            }

            @Override
            public Boolean visitClaim(Operand.Claim claim) {
                return false;
            }

            @Override
            public Boolean visitLiteral(Operand.Literal literal) {
                return true;
            }

            @Override
            public Boolean visitAsId(Operand.AsId id) {
                return literal(id.value());
            }

            @Override
            public Boolean visitAsTime(Operand.AsTime time) {
                return literal(time.value());
            }

            @Override
            public Boolean visitComputed(Operand.Computed computed) {
                return false;
            }
        });
    }

    private static Optional<Term> known(@Nullable BsonValue value) {
        return Optional.ofNullable(value).map(Term.Known::new);
    }

    static @Nullable BsonValue asId(BsonValue value, IdKind kind) {
        if (value.isString()) {
            return RawIds.parse(kind, value.asString().getValue());
        }
        return kind == IdKind.INT && value.isNumber() ? Comparisons.canonical(value) : null;
    }
}
