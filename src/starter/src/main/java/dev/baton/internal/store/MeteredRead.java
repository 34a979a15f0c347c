package dev.baton.internal.store;

import dev.baton.internal.limit.ReadMeter;
import org.jspecify.annotations.Nullable;

/** One command's use of a {@link ReadMeter}. The driver's codecs and streams have no other way to it than the thread. */
final class MeteredRead {
    private static final ThreadLocal<@Nullable MeteredRead> CURRENT = new ThreadLocal<>();
    private static final int STEP = 64 << 10;

    private final @Nullable ReadMeter meter;
    private long unreported;
    private long buffer;

    private MeteredRead(@Nullable ReadMeter meter) {
        this.meter = meter;
    }

    /** Counts what this thread reads until the result is closed. With no meter, nothing is counted. */
    static MeteredRead open(@Nullable ReadMeter meter) {
        if (meter != null) {
            meter.requireRoom();
        }
        MeteredRead read = new MeteredRead(meter);
        CURRENT.set(read);
        return read;
    }

    static MeteredRead current() {
        MeteredRead read = CURRENT.get();
        return read == null ? new MeteredRead(null) : read;
    }

    /** Waits for room for a reply. The one before it has been decoded by now. */
    void receiving(int bytes) {
        if (meter != null) {
            meter.removeBuffer(buffer);
            buffer = bytes;
            meter.addBuffer(bytes);
        }
    }

    void decoded(long bytes) {
        unreported += bytes;
        if (unreported >= STEP) {
            report();
        }
    }

    /** Throws the meter's refusal, if there is one, in place of whatever the driver has wrapped it in. */
    void close() {
        CURRENT.set(null);
        if (meter != null) {
            meter.removeBuffer(buffer);
        }
        report();
    }

    private void report() {
        long bytes = unreported;
        unreported = 0;
        if (meter != null) {
            meter.addRows(bytes);
        }
    }
}
