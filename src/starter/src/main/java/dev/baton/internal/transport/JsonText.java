package dev.baton.internal.transport;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;

/**
 * A value's JSON, measured before any of it is sent. Aliases can repeat one long string without end, so a large text is
 * not kept: it is counted, and then written a second time.
 */
public final class JsonText {
    private static final int MOST_KEPT = 512 << 10;

    private final GraphqlJson json;
    private final Object value;
    private final long most;
    private @Nullable ByteArrayOutputStream kept;
    private long length;

    /** It stops counting soon after {@code most} bytes. */
    JsonText(GraphqlJson json, Object value, long most) {
        this.json = json;
        this.value = value;
        this.most = most;
        try {
            json.write(value, new Counter());
        } catch (JacksonException failure) {
            if (fits()) {
                throw failure;
            }
        }
    }

    boolean fits() {
        return length <= most;
    }

    public long length() {
        return length;
    }

    public void writeTo(OutputStream out) throws IOException {
        if (kept != null) {
            kept.writeTo(out);
            return;
        }
        try {
            json.write(value, out);
        } catch (JacksonException failure) {
            throw new IOException("The answer could not be written", failure);
        }
    }

    /** Large strings are made one at a time, as each takes several times its length for a moment. */
    public String text() {
        if (kept != null) {
            return kept.toString(StandardCharsets.UTF_8);
        }
        synchronized (JsonText.class) {
            return json.text(value);
        }
    }

    private final class Counter extends OutputStream {
        @Override
        public void write(int one) throws IOException {
            write(new byte[] {(byte) one}, 0, 1);
        }

        @Override
        public void write(byte[] bytes, int offset, int count) throws IOException {
            if (length == 0) {
                kept = new ByteArrayOutputStream(count);
            }
            length += count;
            if (length > most) {
                throw new IOException("Too long");
            }
            if (length > MOST_KEPT) {
                kept = null;
            } else if (kept != null) {
                kept.write(bytes, offset, count);
            }
        }
    }
}
