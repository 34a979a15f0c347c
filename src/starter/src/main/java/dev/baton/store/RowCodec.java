package dev.baton.store;

import org.bson.BsonArray;
import org.bson.BsonDateTime;
import org.bson.BsonInt32;
import org.bson.BsonInt64;
import org.bson.BsonObjectId;
import org.bson.BsonReader;
import org.bson.BsonString;
import org.bson.BsonType;
import org.bson.BsonValue;
import org.bson.codecs.BsonDocumentCodec;
import org.bson.codecs.DecoderContext;

/** The driver's codec of documents, which would otherwise ask its registry for a codec for each value. */
final class RowCodec extends BsonDocumentCodec {
    @Override
    protected BsonValue readValue(BsonReader reader, DecoderContext context) {
        return switch (reader.getCurrentBsonType()) {
            case STRING -> new BsonString(reader.readString());
            case OBJECT_ID -> new BsonObjectId(reader.readObjectId());
            case DATE_TIME -> new BsonDateTime(reader.readDateTime());
            case INT32 -> new BsonInt32(reader.readInt32());
            case INT64 -> new BsonInt64(reader.readInt64());
            case DOCUMENT -> decode(reader, context);
            case ARRAY -> readArray(reader, context);
            default -> super.readValue(reader, context);
        };
    }

    private BsonArray readArray(BsonReader reader, DecoderContext context) {
        BsonArray items = new BsonArray();
        reader.readStartArray();
        while (reader.readBsonType() != BsonType.END_OF_DOCUMENT) {
            items.add(readValue(reader, context));
        }
        reader.readEndArray();
        return items;
    }
}
