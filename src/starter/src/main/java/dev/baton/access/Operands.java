package dev.baton.access;

import dev.baton.id.RawIds;
import dev.baton.model.IdKind;
import dev.baton.model.Kind;
import dev.baton.model.Operand;
import dev.baton.value.Comparisons;
import java.util.Map;
import org.bson.BsonArray;
import org.bson.BsonValue;
import org.jspecify.annotations.Nullable;

/** Gives a rule's operands their values for one caller. */
final class Operands {
    private final Caller caller;
    private final Viewer viewer;

    Operands(Caller caller, Viewer viewer) {
        this.caller = caller;
        this.viewer = viewer;
    }

    /** The operand's value, or null when it cannot be evaluated. */
    @Nullable
    Term resolve(Operand operand, Bindings bindings) {
        if (operand instanceof Operand.Path path) {
            return bindings.resolve(path);
        }
        if (operand instanceof Operand.ViewerId) {
            return known(viewer.id());
        }
        if (operand instanceof Operand.Literal literal) {
            return known(Claims.toBson(literal.value()));
        }
        if (operand instanceof Operand.Claim claim) {
            BsonValue value = Claims.find(caller, claim.path());
            return known(value.isNull() ? null : value);
        }
        if (operand instanceof Operand.AsId id) {
            return resolve(id.value(), bindings) instanceof Term.Known raw ? known(asId(raw.value(), id.kind())) : null;
        }
        Operand time = ((Operand.AsTime) operand).value();
        return resolve(time, bindings) instanceof Term.Known raw ? known(Claims.asTime(raw.value())) : null;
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
        Operand source = operand.source();
        return (source instanceof Operand.Claim || source instanceof Operand.ViewerId)
                && resolve(operand, new Bindings(Map.of(), 0, false)) == null;
    }

    /** Whether the operand is written out in the rule. */
    static boolean literal(Operand operand) {
        return operand.source() instanceof Operand.Literal;
    }

    private static @Nullable Term known(@Nullable BsonValue value) {
        return value == null ? null : new Term.Known(value);
    }

    private static @Nullable BsonValue asId(BsonValue value, IdKind kind) {
        if (value.isString()) {
            return RawIds.parse(kind, value.asString().getValue());
        }
        return kind == IdKind.INT && value.isNumber() ? Comparisons.canonical(value) : null;
    }
}
