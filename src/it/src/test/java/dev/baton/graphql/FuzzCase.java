package dev.baton.graphql;

import dev.baton.testing.App;
import graphql.schema.GraphQLEnumType;
import graphql.schema.GraphQLInputObjectField;
import graphql.schema.GraphQLInputObjectType;
import graphql.schema.GraphQLList;
import graphql.schema.GraphQLSchema;
import graphql.schema.GraphQLType;
import graphql.schema.GraphQLTypeUtil;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Stream;

/** Reads any bytes as a request to the depot schema, which has each kind of id and of filtered value. */
final class FuzzCase {
    /** The root connections whose filters are tried. New ones go last, so that kept inputs keep their meaning. */
    static final List<String> FILTERED =
            List.of("crates", "depots", "invoices", "clients", "tours", "stops", "declarations");

    private static final String NODE = "query($id: ID!) { node(id: $id) { id } }";
    private static final String PAGES = """
            query($order: CrateOrder, $after: String, $before: String) {
              crates(orderBy: $order, after: $after, before: $before) { pageInfo { hasNextPage hasPreviousPage } nodes { id } }
              depots { nodes { outgoing(orderBy: $order, after: $after, before: $before) { nodes { id } } } }
            }
            """;
    private static final List<String> TYPES = List.of("Depot", "Crate", "Label", "Record", "Badge");
    private static final List<String> ORDERS = List.of("ID_ASC", "NAME_DESC", "WEIGHT_ASC", "PACKED_AT_DESC");
    private static final int DEEPEST = 30;

    private final ByteBuffer bytes;

    record Operation(String query, Map<String, Object> variables) {}

    private FuzzCase(byte[] input) {
        this.bytes = ByteBuffer.wrap(input);
    }

    /** Most values are wrapped as a decoder's first step demands, so that the later ones are reached. */
    static Operation of(GraphQLSchema schema, byte[] input) {
        FuzzCase read = new FuzzCase(input);
        int sort = read.below(6);
        if (sort == 0) {
            return new Operation(NODE, Map.of("id", read.id()));
        }
        if (sort >= 4) {
            int place = read.below(32);
            String field = FILTERED.get(place < FILTERED.size() ? place : 0);
            GraphQLInputObjectType filter = (GraphQLInputObjectType)
                    schema.getQueryType().getField(field).getArgument("filter").getType();
            return new Operation(
                    "query($f: " + filter.getName() + ") { " + field + "(filter: $f) { totalCount nodes { id } } }",
                    Map.of("f", read.object(filter, 0)));
        }
        String order = read.oneOf(ORDERS);
        String side = read.oneOf(List.of("after", "before"));
        byte[] rest = read.take(input.length);
        return new Operation(
                PAGES,
                Map.of(
                        "order",
                        order,
                        side,
                        sort == 1
                                ? new String(rest, StandardCharsets.UTF_8)
                                : Base64.getUrlEncoder().encodeToString(sort == 2 ? rest : cursor(order, rest))));
    }

    /** A BSON document with a sound version and order, and then these bytes as its elements. */
    private static byte[] cursor(String order, byte[] elements) {
        byte[] label = ("Crate." + order + "\0").getBytes(StandardCharsets.UTF_8);
        int length = 4 + 7 + 7 + label.length + elements.length + 1;
        return ByteBuffer.allocate(length)
                .order(ByteOrder.LITTLE_ENDIAN)
                .putInt(length)
                .put(new byte[] {0x10, 'v', 0})
                .putInt(1)
                .put(new byte[] {0x02, 'o', 0})
                .putInt(label.length)
                .put(label)
                .put(elements)
                .array();
    }

    private Map<String, Object> object(GraphQLInputObjectType type, int depth) {
        Map<String, Object> entries = new HashMap<>();
        for (int left = depth < DEEPEST ? below(4) : 0; left > 0; left--) {
            GraphQLInputObjectField field = oneOf(type.getFields());
            entries.put(field.getName(), value(field.getType(), depth + 1));
        }
        return entries;
    }

    private Object value(GraphQLType wrapped, int depth) {
        GraphQLType type = GraphQLTypeUtil.unwrapNonNull(wrapped);
        int odd = below(32);
        if (odd >= 30) {
            return odd == 30 ? null : oneOf(List.<Object>of(true, 7, -1e300, "x", List.of(), Map.of()));
        }
        if (type instanceof GraphQLList list) {
            return Stream.generate(() -> value(list.getWrappedType(), depth))
                    .limit(below(4))
                    .toList();
        }
        if (type instanceof GraphQLInputObjectType object) {
            return object(object, depth);
        }
        if (type instanceof GraphQLEnumType choices) {
            return oneOf(choices.getValues()).getName();
        }
        return switch (GraphQLTypeUtil.simplePrint(type)) {
            case "Boolean" -> below(2) == 0;
            case "Int" -> number() >> (8 * below(8));
            case "Float" -> Double.longBitsToDouble(number());
            case "ID" -> id();
            case "DateTime" ->
                below(2) == 0
                        ? text()
                        : Instant.ofEpochSecond(number() >> (9 + below(32))).toString();
            case "Long", "Decimal" -> below(2) == 0 ? text() : number() + "e" + (number() >> (8 * below(8)));
            case "UUID" -> below(2) == 0 ? text() : new UUID(number(), number()).toString();
            case "Date" ->
                below(2) == 0 ? text() : LocalDate.ofEpochDay(number() >> 41).toString();
            default -> text();
        };
    }

    private String id() {
        return below(4) == 0 ? text() : App.id(oneOf(TYPES), text());
    }

    /** As UTF-8, or as bare UTF-16 units, which may be halves of a pair. */
    private String text() {
        byte[] taken = take(below(80));
        return below(4) == 3
                ? ByteBuffer.wrap(taken).asCharBuffer().toString()
                : new String(taken, StandardCharsets.UTF_8);
    }

    private long number() {
        return ByteBuffer.wrap(Arrays.copyOf(take(8), 8)).getLong();
    }

    private byte[] take(int most) {
        byte[] taken = new byte[Math.min(most, bytes.remaining())];
        bytes.get(taken);
        return taken;
    }

    private <T> T oneOf(List<T> choices) {
        return choices.get(below(choices.size()));
    }

    private int below(int bound) {
        return bytes.hasRemaining() ? (bytes.get() & 0xff) % bound : 0;
    }
}
