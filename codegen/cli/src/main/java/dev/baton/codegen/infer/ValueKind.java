package dev.baton.codegen.infer;

import java.util.UUID;
import org.bson.BsonBinary;
import org.bson.BsonBinarySubType;
import org.bson.BsonValue;

/** The kinds of value that a draft tells apart. */
enum ValueKind {
    STRING("string"),
    INT("int"),
    LONG("long"),
    DOUBLE("double"),
    DECIMAL("decimal"),
    BOOLEAN("boolean"),
    DATE("date"),
    OBJECT_ID("ObjectId"),
    UUID("UUID"),
    LEGACY_UUID("UUID of subtype 3"),
    DBREF("DBRef"),
    DOCUMENT("document"),
    ARRAY("array"),
    OTHER("other");

    final String label;

    ValueKind(String label) {
        this.label = label;
    }

    static ValueKind of(BsonValue value) {
        return switch (value.getBsonType()) {
            case STRING -> STRING;
            case INT32 -> INT;
            case INT64 -> LONG;
            case DOUBLE -> DOUBLE;
            case DECIMAL128 -> DECIMAL;
            case BOOLEAN -> BOOLEAN;
            case DATE_TIME -> DATE;
            case OBJECT_ID -> OBJECT_ID;
            case ARRAY -> ARRAY;
            case DOCUMENT ->
                value.asDocument().isString("$ref") && value.asDocument().containsKey("$id") ? DBREF : DOCUMENT;
            case BINARY -> binary(value.asBinary());
            default -> OTHER;
        };
    }

    /** Numbers of any kind are read as one. */
    ValueKind family() {
        return this == LONG || this == DOUBLE || this == DECIMAL ? INT : this;
    }

    private static ValueKind binary(BsonBinary value) {
        if (value.getData().length != 16 || !BsonBinarySubType.isUuid(value.getType())) {
            return OTHER;
        }
        return value.getType() == BsonBinarySubType.UUID_STANDARD.getValue() ? UUID : LEGACY_UUID;
    }
}
