package dev.baton.internal.limit;

import com.netflix.graphql.types.errors.ErrorType;
import dev.baton.error.ApiException;
import dev.baton.internal.limit.Admission.Permit;
import org.jspecify.annotations.Nullable;

/**
 * Counts the memory of the rows that one operation reads, whose size no estimate can know beforehand. It makes the
 * operation wait for that memory, and refuses all further reads once it has waited too long or has read too much.
 */
public final class ReadMeter {
    private final long limit;
    private final @Nullable Permit permit;
    private long rows;
    private long buffers;
    private volatile @Nullable ApiException refusal;

    /** With no {@code permit}, the operation never waits. */
    public ReadMeter(long limit, @Nullable Permit permit) {
        this.limit = limit;
        this.permit = permit;
    }

    /** The meter for an operation's next mutation field, which is this one, or for a subscription's next event. */
    public ReadMeter next() {
        return permit != null && !permit.closed() ? this : new ReadMeter(limit, null);
    }

    /** Counts decoded rows, which stay until the operation ends. */
    public synchronized void addRows(long bytes) {
        rows += bytes;
        if (rows > limit && refusal == null) {
            refusal = new ApiException(
                    ErrorType.BAD_REQUEST,
                    "Expected a request whose rows take at most " + limit
                            + " bytes, but they take more. Ask for fewer rows or fields.");
        }
        reserve();
    }

    /** Counts a reply of the database before it is received. */
    public synchronized void addBuffer(long bytes) {
        buffers += bytes;
        reserve();
    }

    /** Stops counting a reply that has been decoded. The memory goes back with the next read. */
    public synchronized void removeBuffer(long bytes) {
        buffers -= bytes;
    }

    public synchronized boolean halfUsed() {
        return rows > limit / 2;
    }

    /** Why reads are refused, if they are. */
    public @Nullable ApiException refusal() {
        return refusal;
    }

    /** A field is not told {@link RetryLater}, which would promise a client that nothing has been written. */
    public void requireRoom() {
        ApiException refused = refusal;
        if (refused != null) {
            throw refused instanceof RetryLater
                    ? new ApiException(ErrorType.UNAVAILABLE, "The server has no memory free to read these rows.")
                    : refused;
        }
    }

    private void reserve() {
        try {
            if (permit != null && refusal == null) {
                permit.count(rows + buffers);
            }
        } catch (RetryLater busy) {
            refusal = busy;
        }
        requireRoom();
    }
}
