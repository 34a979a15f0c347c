package dev.baton.internal.model;

/** A function or operator in an {@link Expression}. Unless it says otherwise, it gives null for a null argument. */
public enum Builtin {
    /** The instant of the operation or event. */
    NOW,
    /** Whether a document has a member of this name, even a null one. */
    HAS,
    /** Whether the argument is null. */
    IS_NULL,
    /** The id in a client's global ID. The further arguments name the type that it must have, and its place. */
    GLOBAL_ID,
    /** The sum of two numbers, or a time moved by milliseconds. */
    ADD,
    SUBTRACT,
    MULTIPLY,
    DIVIDE,
    /** A number with this many decimal places. A half goes away from zero. */
    ROUND,
    /** The sum of a list's numbers; 0 for a missing list. */
    SUM,
    /** Two texts, one after the other. */
    CONCAT,
    /** The code points in a text. */
    LENGTH,
    LOWER,
    SLUG,
    STARTS_WITH,
    ENDS_WITH,
    /** The list of the arguments, null ones included. */
    LIST,
    /** Two lists, one after the other. A missing list is empty. */
    APPEND,
    /** The items in a list; 0 for a missing list. */
    SIZE
}
