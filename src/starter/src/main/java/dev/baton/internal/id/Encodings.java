package dev.baton.internal.id;

import dev.baton.internal.model.Field;
import dev.baton.internal.model.IdKind;
import dev.baton.internal.model.Kind;
import dev.baton.internal.model.Operator;
import dev.baton.internal.model.Source;
import dev.baton.internal.model.Spelling;
import dev.baton.internal.value.Comparisons;
import dev.baton.internal.value.DocumentPaths;
import dev.baton.value.Codec;
import dev.baton.value.Codecs;
import dev.baton.value.UnreadableValueException;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.bson.BsonArray;
import org.bson.BsonDocument;
import org.bson.BsonString;
import org.bson.BsonValue;
import org.jspecify.annotations.Nullable;

/**
 * The forms in which a field may hold one value. Elsewhere a value is <em>plain</em>: a reference is its row's
 * {@code _id}, and a UUID has subtype 4.
 */
public final class Encodings {
    private Encodings() {}

    /** What to store for a plain value; for a list field, for one item. */
    public static BsonValue write(Field field, BsonValue plain) {
        return write(field.spelling(), field.dbRef(), plain);
    }

    /** The plain form of a stored value or item that is not null. */
    public static BsonValue read(Field field, BsonValue stored) {
        return read(field.spelling(), field.dbRef(), stored);
    }

    /** The plain form of a value, or of each in a list. One that is in neither form stays as it is. */
    public static BsonValue plain(@Nullable Spelling spelling, BsonValue value) {
        if (spelling == null || RawIds.is(spelling.own(), value)) {
            return value;
        }
        return value instanceof BsonArray items
                ? new BsonArray(
                        items.stream().map(item -> plain(spelling, item)).toList())
                : Objects.requireNonNullElse(RawIds.convert(value, spelling.other(), spelling.own()), value);
    }

    /** The plain values, and each in its other spelling. */
    public static List<BsonValue> spellings(@Nullable Spelling spelling, List<BsonValue> plain) {
        return spelling == null
                ? plain
                : plain.stream()
                        .flatMap(value -> Stream.concat(
                                Stream.of(value),
                                Stream.ofNullable(RawIds.convert(value, spelling.own(), spelling.other()))))
                        .toList();
    }

    /** The condition, for the field's query path, that it holds one of the plain values in any form. */
    public static BsonDocument among(Field field, List<BsonValue> plain) {
        List<BsonValue> forms =
                plain.stream().flatMap(value -> forms(field, value).stream()).toList();
        return forms.size() == 1
                ? new BsonDocument("$eq", forms.get(0))
                : new BsonDocument("$in", new BsonArray(forms));
    }

    /** The same test of a row in memory. */
    public static boolean holds(Field field, BsonDocument row, BsonValue plain) {
        List<BsonValue> forms = forms(field, plain);
        return DocumentPaths.leaves(row, field.queryPath())
                .anyMatch(stored -> forms.stream().anyMatch(form -> Comparisons.holds(stored, Operator.EQ, form)));
    }

    /** The ids that a reference or a list of them holds in a document, in order. */
    public static List<BsonValue> ids(Field field, BsonDocument document) {
        return DocumentPaths.leaves(document, field.queryPath())
                .filter(id -> !id.isNull())
                .map(id -> plain(field.spelling(), id))
                .toList();
    }

    /** For generated code: the codec of values that are stored in these forms. */
    public static <T> Codec<T> codec(Codec<T> plain, @Nullable Spelling spelling, @Nullable String dbRef) {
        return Codecs.of(
                stored -> plain.decode(read(spelling, dbRef, stored)),
                value -> write(spelling, dbRef, plain.encode(value)));
    }

    private static List<BsonValue> forms(Field field, BsonValue plain) {
        Kind kind = field.shape().kind();
        // An ID field shows a stored ObjectId as hex, so hex must find it.
        if (kind == Kind.ID && field.source() instanceof Source.Stored) {
            BsonValue other = RawIds.parse(IdKind.OBJECT_ID, plain.asString().getValue());
            return other == null ? List.of(plain) : List.of(plain, other);
        }
        return kind.numeric() ? Comparisons.representations(plain) : spellings(field.spelling(), List.of(plain));
    }

    private static BsonValue write(@Nullable Spelling spelling, @Nullable String dbRef, BsonValue plain) {
        if (dbRef != null) {
            return new BsonDocument("$ref", new BsonString(dbRef)).append("$id", plain);
        }
        return spelling == null || !spelling.written()
                ? plain
                : Objects.requireNonNullElse(RawIds.convert(plain, spelling.own(), spelling.other()), plain);
    }

    private static BsonValue read(@Nullable Spelling spelling, @Nullable String dbRef, BsonValue stored) {
        if (dbRef == null) {
            return plain(spelling, stored);
        }
        BsonValue id = stored instanceof BsonDocument document ? document.get("$id") : null;
        if (id == null) {
            throw new UnreadableValueException("a DBRef", stored);
        }
        return id;
    }
}
