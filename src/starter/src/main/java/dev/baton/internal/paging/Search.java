package dev.baton.internal.paging;

import dev.baton.error.ApiException;
import dev.baton.internal.model.Index;
import dev.baton.internal.model.ObjectType;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import org.bson.BsonArray;
import org.bson.BsonDocument;
import org.bson.BsonString;

/** A filter's {@code search}. Only its words count, so that a quote or a minus sign is no operator. */
final class Search {
    private static final Pattern WORD = Pattern.compile("[\\p{L}\\p{M}\\p{N}_]+(?:'[\\p{L}\\p{M}]+)*");
    private static final int LONGEST = 1000;
    private static final int MOST_WORDS = 32;

    private Search() {}

    /** Without {@code indexed}, as on the embedded database, a pattern stands in: whole words, in either case. */
    static BsonDocument condition(ObjectType type, String text, boolean indexed) {
        if (text.length() > LONGEST) {
            throw ApiException.badArgument(
                    "filter.search", "at most " + LONGEST + " characters", String.valueOf(text.length()));
        }
        List<String> words = WORD.matcher(text)
                .results()
                .map(java.util.regex.MatchResult::group)
                .distinct()
                .toList();
        if (words.size() > MOST_WORDS) {
            throw ApiException.badArgument(
                    "filter.search", "at most " + MOST_WORDS + " words", String.valueOf(words.size()));
        }
        if (words.isEmpty()) {
            return new BsonDocument("_id", new BsonDocument("$in", new BsonArray()));
        }
        Index index = Objects.requireNonNull(type.stored().textIndex());
        if (indexed) {
            return new BsonDocument("$text", new BsonDocument("$search", new BsonString(String.join(" ", words))));
        }
        BsonString pattern = new BsonString("(?iuU)\\b(?:" + String.join("|", words) + ")\\b");
        return new BsonDocument(
                "$or",
                new BsonArray(index.fields().stream()
                        .map(name -> new BsonDocument(type.field(name).path(), new BsonDocument("$regex", pattern)))
                        .toList()));
    }
}
