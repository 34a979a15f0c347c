package dev.baton.model;

/** The BSON type of a collection's {@code _id}. */
public enum IdKind {
    OBJECT_ID,
    STRING,
    INT,
    UUID
}
