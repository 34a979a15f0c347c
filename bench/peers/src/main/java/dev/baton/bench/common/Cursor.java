package dev.baton.bench.common;

import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.Base64;
import org.bson.BSONException;
import org.bson.BsonBinaryReader;
import org.bson.BsonBinaryWriter;
import org.bson.io.BasicOutputBuffer;
import org.bson.types.ObjectId;

/** A place in an order, in Baton's format: URL-safe base64 of the BSON {@code {v: 1, o: order, k: time, i: id}}. */
public record Cursor(Instant time, ObjectId id) {
    public static final String POSTS = "Post.CREATED_AT_DESC";
    public static final String COMMENTS = "Comment.CREATED_AT_ASC";

    public String encode(String order) {
        BasicOutputBuffer bytes = new BasicOutputBuffer(96);
        try (BsonBinaryWriter writer = new BsonBinaryWriter(bytes)) {
            writer.writeStartDocument();
            writer.writeInt32("v", 1);
            writer.writeString("o", order);
            writer.writeDateTime("k", time.toEpochMilli());
            writer.writeObjectId("i", id);
            writer.writeEndDocument();
        }
        return Base64.getUrlEncoder().withoutPadding().encodeToString(bytes.toByteArray());
    }

    static Cursor decode(String order, String text) {
        try (BsonBinaryReader reader =
                new BsonBinaryReader(ByteBuffer.wrap(Base64.getUrlDecoder().decode(text)))) {
            reader.readStartDocument();
            if (reader.readInt32("v") != 1 || !reader.readString("o").equals(order)) {
                throw new IllegalArgumentException("Another format or order");
            }
            return new Cursor(Instant.ofEpochMilli(reader.readDateTime("k")), reader.readObjectId("i"));
        } catch (IllegalArgumentException | BSONException malformed) {
            throw new Refusal(Refusal.Kind.BAD_REQUEST, "Not a cursor of " + order);
        }
    }
}
