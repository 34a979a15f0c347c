package dev.baton.data;

import dev.baton.value.Form;
import java.util.function.Function;
import org.bson.BsonDocument;

/** The generated classes that a stored type's hooks and policies are typed by. */
public record Writable<T, C extends Change>(Form<T> row, Class<C> change, Function<BsonDocument, C> view) {}
