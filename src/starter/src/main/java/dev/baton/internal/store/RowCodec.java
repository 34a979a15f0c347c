package dev.baton.internal.store;

import org.bson.BsonArray;
import org.bson.BsonBinary;
import org.bson.BsonDateTime;
import org.bson.BsonDocument;
import org.bson.BsonInt32;
import org.bson.BsonInt64;
import org.bson.BsonObjectId;
import org.bson.BsonReader;
import org.bson.BsonString;
import org.bson.BsonType;
import org.bson.BsonValue;
import org.bson.codecs.BsonDocumentCodec;
import org.bson.codecs.DecoderContext;

/**
 * Decodes documents and counts the memory that they take. The driver's own codec would ask its registry for a codec for
 * each value.
 */
final class RowCodec extends BsonDocumentCodec {
    // What the objects around a value take on a 64-bit JVM with compressed references.
    private static final int DOCUMENT_BYTES = 150;
    private static final int FIELD_BYTES = 110;
    private static final int ARRAY_BYTES = 80;
    private static final int ITEM_BYTES = 32;
    private static final int TEXT_BYTES = 40;
    private static final int SHORT_TEXT = 256;

    @Override
    public BsonDocument decode(BsonReader reader, DecoderContext context) {
        return readDocument(reader, context, MeteredRead.current());
    }

    private BsonValue read(BsonReader reader, DecoderContext context, MeteredRead metered) {
        return switch (reader.getCurrentBsonType()) {
            case STRING -> readText(reader, metered);
            case OBJECT_ID -> new BsonObjectId(reader.readObjectId());
            case DATE_TIME -> new BsonDateTime(reader.readDateTime());
            case INT32 -> new BsonInt32(reader.readInt32());
            case INT64 -> new BsonInt64(reader.readInt64());
            case DOCUMENT -> readDocument(reader, context, metered);
            case ARRAY -> readArray(reader, context, metered);
            case BINARY -> readBinary(reader, metered);
            default -> readValue(reader, context);
        };
    }

    private BsonDocument readDocument(BsonReader reader, DecoderContext context, MeteredRead metered) {
        BsonDocument document = new BsonDocument();
        metered.decoded(DOCUMENT_BYTES);
        reader.readStartDocument();
        while (reader.readBsonType() != BsonType.END_OF_DOCUMENT) {
            String name = reader.readName();
            metered.decoded((long) FIELD_BYTES + name.length());
            document.put(name, read(reader, context, metered));
        }
        reader.readEndDocument();
        return document;
    }

    private BsonArray readArray(BsonReader reader, DecoderContext context, MeteredRead metered) {
        BsonArray items = new BsonArray();
        metered.decoded(ARRAY_BYTES);
        reader.readStartArray();
        while (reader.readBsonType() != BsonType.END_OF_DOCUMENT) {
            metered.decoded(ITEM_BYTES);
            items.add(read(reader, context, metered));
        }
        reader.readEndArray();
        return items;
    }

    private static BsonString readText(BsonReader reader, MeteredRead metered) {
        String text = reader.readString();
        long width = text.length() > SHORT_TEXT && !isLatin1(text) ? 2 : 1;
        metered.decoded(TEXT_BYTES + width * text.length());
        return new BsonString(text);
    }

    private static BsonBinary readBinary(BsonReader reader, MeteredRead metered) {
        BsonBinary binary = reader.readBinaryData();
        metered.decoded((long) TEXT_BYTES + binary.getData().length);
        return binary;
    }

    /** Java keeps such a text in one byte for each character, and any other in two. */
    private static boolean isLatin1(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (text.charAt(i) > 0xFF) {
                return false;
            }
        }
        return true;
    }
}
