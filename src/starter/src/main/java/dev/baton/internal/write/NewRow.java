package dev.baton.internal.write;

import dev.baton.internal.model.ObjectType;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bson.BsonDocument;

/**
 * A row to create.
 *
 * @param parent for a nested row, its reference to its parent once that is stored; otherwise empty
 */
record NewRow(Draft draft, BsonDocument parent, InputErrors errors) implements InputRow {
    NewRow(Draft draft, InputErrors errors) {
        this(draft, new BsonDocument(), errors);
    }

    ObjectType type() {
        return draft.type();
    }

    BsonDocument given() {
        return draft.values();
    }

    /** The rows nested under a connection, each with this reference to its parent. */
    List<NewRow> children(String connection, BsonDocument reference) {
        List<Draft> drafts = draft.children().getOrDefault(connection, List.of());
        return IntStream.range(0, drafts.size())
                .mapToObj(i -> new NewRow(
                        drafts.get(i), reference, errors.field(connection).item(i)))
                .toList();
    }

    /** This row and all that are nested in it. */
    Stream<NewRow> tree() {
        return Stream.concat(
                Stream.of(this),
                draft.children().keySet().stream()
                        .flatMap(connection -> children(connection, new BsonDocument()).stream())
                        .flatMap(NewRow::tree));
    }
}
