package dev.baton.bench.common;

/** What a caller is to a channel, by the bundled schema's rules. */
public enum Standing {
    /** May not know of it. */
    HIDDEN,
    /** Sees the channel, but none of its posts. */
    VISITOR,
    /** Reads and writes its posts. */
    MEMBER;

    /** The standing of someone who owns the channel's workspace or belongs to it. */
    public static Standing inWorkspace(boolean joined, boolean open, boolean admin) {
        if (joined) {
            return MEMBER;
        }
        return open || admin ? VISITOR : HIDDEN;
    }

    public void demandMember() {
        if (this == HIDDEN) {
            throw new Refusal(Refusal.Kind.NOT_FOUND, "No such channel");
        }
        if (this == VISITOR) {
            throw new Refusal(Refusal.Kind.PERMISSION_DENIED, "Join the channel first");
        }
    }
}
