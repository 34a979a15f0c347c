package dev.baton.internal.access;

import dev.baton.internal.id.GlobalId;
import dev.baton.internal.model.Builtin;
import dev.baton.internal.model.Kind;
import dev.baton.internal.model.Model;
import java.text.Normalizer;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.bson.BsonArray;
import org.bson.BsonBoolean;
import org.bson.BsonDateTime;
import org.bson.BsonInt64;
import org.bson.BsonNull;
import org.bson.BsonString;
import org.bson.BsonValue;

/** What each {@link Builtin} gives for its arguments. */
record Builtins(Model model, Instant now) {
    private static final int LONGEST_SLUG = 200;
    private static final Pattern ACCENTS = Pattern.compile("(?<=[\\p{IsLatin}\\p{IsGreek}])\\p{M}+|['\u2019]");
    private static final Pattern WORD = Pattern.compile("[\\p{L}\\p{N}][\\p{L}\\p{M}\\p{N}]*");

    BsonValue apply(Builtin function, Kind kind, List<BsonValue> arguments) {
        BsonValue first = arguments.isEmpty() ? BsonNull.VALUE : arguments.get(0);
        BsonValue second = arguments.size() < 2 ? BsonNull.VALUE : arguments.get(1);
        return switch (function) {
            case NOW -> new BsonDateTime(now.toEpochMilli());
            case HAS ->
                BsonBoolean.valueOf(first.isDocument() && first.asDocument().containsKey(text(second)));
            case IS_NULL -> BsonBoolean.valueOf(first.isNull());
            case GLOBAL_ID ->
                ofText(first, id -> GlobalId.decode(model.type(text(second)), id, text(arguments.get(2))));
            case ADD ->
                kind == Kind.DATE_TIME ? Arithmetic.moved(first, second, 1) : Arithmetic.add(kind, first, second);
            case SUBTRACT ->
                kind == Kind.DATE_TIME ? Arithmetic.moved(first, second, -1) : Arithmetic.subtract(kind, first, second);
            case MULTIPLY -> Arithmetic.multiply(kind, first, second);
            case DIVIDE -> Arithmetic.divide(kind, first, second);
            case ROUND -> Arithmetic.round(kind, first, second.asNumber().intValue());
            case SUM -> items(first).stream().reduce(new BsonInt64(0), (sum, item) -> Arithmetic.add(kind, sum, item));
            case CONCAT -> ofTexts(first, second, (a, b) -> new BsonString(a + b));
            case LENGTH -> ofText(first, text -> new BsonInt64(text.codePointCount(0, text.length())));
            case LOWER -> ofText(first, text -> new BsonString(text.toLowerCase(Locale.ROOT)));
            case SLUG -> ofText(first, text -> new BsonString(slug(text)));
            case STARTS_WITH -> ofTexts(first, second, (text, start) -> BsonBoolean.valueOf(text.startsWith(start)));
            case ENDS_WITH -> ofTexts(first, second, (text, end) -> BsonBoolean.valueOf(text.endsWith(end)));
            case LIST -> new BsonArray(arguments);
            case APPEND ->
                new BsonArray(Stream.concat(items(first).stream(), items(second).stream())
                        .toList());
            case SIZE -> new BsonInt64(items(first).size());
        };
    }

    /** The text's words in lower case, joined by hyphens. Latin and Greek letters lose their accents. */
    private static String slug(String text) {
        String plain = ACCENTS.matcher(Normalizer.normalize(text, Normalizer.Form.NFKD))
                .replaceAll("");
        String words = WORD.matcher(
                        Normalizer.normalize(plain, Normalizer.Form.NFC).toLowerCase(Locale.ROOT))
                .results()
                .map(MatchResult::group)
                .collect(Collectors.joining("-"));
        int length = Math.min(LONGEST_SLUG, words.codePointCount(0, words.length()));
        return words.substring(0, words.offsetByCodePoints(0, length)).replaceFirst("-$", "");
    }

    private static List<BsonValue> items(BsonValue list) {
        return list.isArray() ? list.asArray() : List.of();
    }

    private static String text(BsonValue literal) {
        return literal.asString().getValue();
    }

    private static BsonValue ofText(BsonValue value, Function<String, BsonValue> function) {
        return value.isString() ? function.apply(text(value)) : BsonNull.VALUE;
    }

    private static BsonValue ofTexts(
            BsonValue first, BsonValue second, BiFunction<String, String, BsonValue> function) {
        return ofText(first, a -> ofText(second, b -> function.apply(a, b)));
    }
}
