package dev.baton.internal.paging;

import dev.baton.error.ApiException;
import dev.baton.internal.model.ObjectType;
import dev.baton.internal.model.Order;
import java.nio.ByteBuffer;
import java.util.Base64;
import org.bson.BsonBinaryReader;
import org.bson.BsonBinaryWriter;
import org.bson.BsonDocument;
import org.bson.BsonInt32;
import org.bson.BsonNull;
import org.bson.BsonType;
import org.bson.BsonValue;
import org.bson.codecs.BsonValueCodec;
import org.bson.codecs.DecoderContext;
import org.bson.codecs.EncoderContext;
import org.bson.io.BasicOutputBuffer;
import org.jspecify.annotations.Nullable;

/**
 * A place in an order: a row's raw sort value and id. It needs no row to be there, and grants nothing. Its text is
 * URL-safe base64 of the BSON document {@code {v: 1, o: order, k: value, i: id}}.
 */
public record Cursor(BsonValue value, BsonValue id) {
    private static final BsonInt32 FORMAT = new BsonInt32(1);
    private static final BsonValueCodec CODEC = new BsonValueCodec();

    /** The cursor of a row. */
    public static String encode(ObjectType type, Order order, BsonDocument row) {
        String path = type.field(order.field()).path();
        BasicOutputBuffer bytes = new BasicOutputBuffer(96);
        try (BsonBinaryWriter writer = new BsonBinaryWriter(bytes)) {
            writer.writeStartDocument();
            writer.writeInt32("v", FORMAT.getValue());
            writer.writeString("o", label(type, order));
            if (!path.equals("_id")) {
                write(writer, "k", row.get(path, BsonNull.VALUE));
            }
            write(writer, "i", row.get("_id", BsonNull.VALUE));
            writer.writeEndDocument();
        }
        return Base64.getUrlEncoder().withoutPadding().encodeToString(bytes.toByteArray());
    }

    static Cursor decode(ObjectType type, Order order, String text, String argument) {
        String expected = "a cursor of " + label(type, order);
        BsonDocument content = read(text);
        if (content == null
                || !FORMAT.equals(content.get("v"))
                || !content.isString("o")
                || !content.containsKey("i")) {
            throw ApiException.badArgument(argument, expected, ApiException.quote(text) + ", which is not a cursor");
        }
        String label = content.getString("o").getValue();
        if (!label.equals(label(type, order))) {
            throw ApiException.badArgument(argument, expected, "one of " + ApiException.quote(label));
        }
        return new Cursor(content.get("k", BsonNull.VALUE), content.get("i", BsonNull.VALUE));
    }

    private static void write(BsonBinaryWriter writer, String name, BsonValue value) {
        writer.writeName(name);
        // The usual types, without the codec's search.
        switch (value.getBsonType()) {
            case OBJECT_ID -> writer.writeObjectId(value.asObjectId().getValue());
            case DATE_TIME -> writer.writeDateTime(value.asDateTime().getValue());
            case STRING -> writer.writeString(value.asString().getValue());
            default -> CODEC.encode(writer, value, EncoderContext.builder().build());
        }
    }

    private static String label(ObjectType type, Order order) {
        return type.name() + "." + order.name();
    }

    /** Reads a flat document of plain values, so that no cursor can nest deeply or carry an operator or a pattern. */
    private static @Nullable BsonDocument read(String text) {
        try {
            ByteBuffer bytes = ByteBuffer.wrap(Base64.getUrlDecoder().decode(text));
            try (BsonBinaryReader reader = new BsonBinaryReader(bytes)) {
                BsonDocument content = new BsonDocument();
                reader.readStartDocument();
                while (reader.readBsonType() != BsonType.END_OF_DOCUMENT) {
                    String name = reader.readName();
                    BsonType type = reader.getCurrentBsonType();
                    // Checked first, as the reader allocates whatever length the value claims.
                    if (!Keyset.sortable(type)
                            || (type == BsonType.BINARY && reader.peekBinarySize() > text.length())) {
                        return null;
                    }
                    content.put(
                            name, CODEC.decode(reader, DecoderContext.builder().build()));
                }
                return content;
            }
        } catch (RuntimeException malformed) {
            return null;
        }
    }
}
