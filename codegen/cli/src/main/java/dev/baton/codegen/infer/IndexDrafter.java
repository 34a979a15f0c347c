package dev.baton.codegen.infer;

import dev.baton.codegen.infer.DraftField.Use;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import org.bson.BsonBoolean;
import org.bson.BsonDocument;
import org.bson.BsonString;
import org.bson.BsonValue;

/** Turns a collection's indexes into filters, sorts, unique keys and lookups. */
record IndexDrafter(DraftType type, DraftType query) {
    void add(BsonDocument index) {
        BsonDocument keys = index.getDocument("key");
        String name =
                NameScope.quote(index.getString("name", new BsonString("")).getValue());
        if (keys.containsKey("_fts")) {
            text(index, name);
            return;
        }
        List<DraftField> fields = new ArrayList<>();
        keys.forEach((key, kind) -> {
            DraftField field = type.byStoredName.get(key);
            if (field != null && field.use != Use.NONE && (kind.isNumber() || kind.equals(new BsonString("hashed")))) {
                fields.add(field.with("@filter"));
                if (field.use == Use.ORDER && kind.isNumber()) {
                    field.with("@sort");
                }
            } else if (!key.equals("_id")) {
                type.doubts.add("The index " + name + " gives no filter on " + NameScope.quote(key) + ".");
            }
        });
        if (fields.size() == keys.size()
                && isUnique(index)
                && fields.stream().noneMatch(field -> field.use == Use.LIST)) {
            unique(fields);
        }
    }

    /**
     * A search reveals the content of every field in a text index, so the index is drafted with all its fields or not
     * at all.
     */
    private void text(BsonDocument index, String name) {
        Set<String> keys = index.getDocument("weights").keySet();
        List<String> fields = keys.stream()
                .map(type.byStoredName::get)
                .filter(field -> field != null && field.use != Use.NONE && field.type.matches("\\[?String[\\]!]*"))
                .map(field -> NameScope.quote(field.name))
                .toList();
        if (fields.size() < keys.size()
                || index.getDocument("key").size() > 2
                || index.containsKey("partialFilterExpression")) {
            type.doubts.add("The text index " + name + " gives no search, which needs one on top-level strings alone.");
            return;
        }
        String language = index.getString("default_language").getValue();
        String spelled = language.length() == 2
                ? Locale.forLanguageTag(language.equals("nb") ? "no" : language).getDisplayLanguage(Locale.ENGLISH)
                : language;
        type.directives.add("@index(fields: [" + String.join(", ", fields) + "], text: "
                + NameScope.quote(spelled.toLowerCase(Locale.ROOT)) + ")");
    }

    /** Whether it is a plain unique index. A partial or collated one guarantees something else than Baton's would. */
    private static boolean isUnique(BsonDocument index) {
        BsonValue unique = index.get("unique", BsonBoolean.FALSE);
        return (unique.isNumber() ? unique.asNumber().intValue() != 0 : unique.equals(BsonBoolean.TRUE))
                && !index.containsKey("partialFilterExpression")
                && !index.containsKey("collation");
    }

    private void unique(List<DraftField> fields) {
        String names = fields.stream().map(field -> NameScope.quote(field.name)).collect(Collectors.joining(", "));
        DraftField only = fields.get(0);
        if (type.directives.add("@index(fields: [" + names + "], unique: true)")
                && fields.size() == 1
                && only.use != Use.REFERENCE) {
            String lookup = query.names.field(NameScope.words(type.name + "By" + NameScope.capital(only.name)));
            query.fields.add(new DraftField(
                    lookup + "(" + only.name + ": " + only.type.replace("!", "") + "!)", type.name, Use.NONE));
        }
    }
}
