package dev.baton.internal.value;

/** Checks on a client's text before it becomes BSON. */
public final class Texts {
    private Texts() {}

    /** JSON can carry half of a surrogate pair, but UTF-8, and so BSON, cannot. */
    public static boolean wellFormed(String text) {
        return text.codePoints().noneMatch(point -> Character.getType(point) == Character.SURROGATE);
    }
}
