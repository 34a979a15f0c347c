package dev.baton.internal.paging;

import dev.baton.error.ApiException;
import dev.baton.internal.limit.PageLimits;
import dev.baton.internal.model.Model;
import dev.baton.internal.model.ObjectType;
import dev.baton.internal.model.Order;
import dev.baton.internal.model.Source;
import java.util.Map;
import org.bson.BsonDocument;
import org.jspecify.annotations.Nullable;

/** A connection's arguments, checked. At least one of {@code first} and {@code last} is set. */
public record PageQuery(
        Selection selection,
        Order order,
        @Nullable Integer first,
        @Nullable Integer last,
        @Nullable Cursor after,
        @Nullable Cursor before) {

    /** Reads the arguments of a connection of {@code type}, or says which is wrong. */
    public static PageQuery parse(
            Model model,
            ObjectType type,
            Source.Connection source,
            Map<String, ?> arguments,
            PageLimits limits,
            FilterExtensions extensions) {
        return parse(model, type, source, arguments, limits, extensions, true);
    }

    /** The same, told whether the database has text indexes. */
    public static PageQuery parse(
            Model model,
            ObjectType type,
            Source.Connection source,
            Map<String, ?> arguments,
            PageLimits limits,
            FilterExtensions extensions,
            boolean textIndexes) {
        Order order = order(type, arguments.get("orderBy"));
        Integer first = count(arguments, "first", limits);
        Integer last = count(arguments, "last", limits);
        Cursor after = arguments.get("after") instanceof String text ? Cursor.decode(type, order, text, "after") : null;
        Cursor before =
                arguments.get("before") instanceof String text ? Cursor.decode(type, order, text, "before") : null;
        if (first == null && last == null) {
            if (before != null && after == null) {
                last = limits.defaultPage();
            } else {
                first = limits.defaultPage();
            }
        }
        limits.checkFilter(arguments.get("filter"));
        Map<?, ?> filter =
                extensions.rewrite(type, arguments.get("filter") instanceof Map<?, ?> given ? given : Map.of());
        FilterParser filters = new FilterParser(model, extensions, limits);
        Where where = filters.parse(type, filter, "filter");
        String text = filters.search();
        BsonDocument search = text == null ? new BsonDocument() : Search.condition(type, text, textIndexes);
        return new PageQuery(new Selection(type, source, where, search), order, first, last, after, before);
    }

    /** The same rows' first {@code count}. */
    public PageQuery head(int count) {
        return new PageQuery(selection, order, count, null, null, null);
    }

    /** The order that an {@code orderBy} argument names. */
    public static Order order(ObjectType type, @Nullable Object name) {
        if (name == null) {
            return type.stored().defaultOrder();
        }
        return type.orders().stream()
                .filter(order -> order.name().equals(name))
                .findFirst()
                .orElseThrow();
    }

    /** A {@code first} or {@code last} argument. */
    public static @Nullable Integer count(Map<String, ?> arguments, String name, PageLimits limits) {
        if (!(arguments.get(name) instanceof Integer count)) {
            return null;
        }
        if (count < 0 || count > limits.pageSize()) {
            throw ApiException.badArgument(name, "a number from 0 to " + limits.pageSize(), count.toString());
        }
        return count;
    }

    /** Whether the page is read from its start. Its rows then tell {@code hasNextPage}. */
    public boolean forward() {
        return first != null;
    }

    String sortPath() {
        return selection.type().field(order.field()).path();
    }
}
