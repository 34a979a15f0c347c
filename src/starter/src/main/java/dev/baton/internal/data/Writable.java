package dev.baton.internal.data;

import dev.baton.data.Change;
import dev.baton.internal.value.Form;
import java.util.function.Function;
import org.bson.BsonDocument;

/** The generated classes that a stored type's hooks and policies are typed by. */
public record Writable<T, C extends Change>(Form<T> row, Class<C> change, Function<BsonDocument, C> view) {}
