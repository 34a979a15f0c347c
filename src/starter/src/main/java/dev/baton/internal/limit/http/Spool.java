package dev.baton.internal.limit.http;

import dev.baton.internal.limit.ByteBudget;
import dev.baton.internal.limit.SlowClientSettings;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Holds a request's body or an answer for as long as a client takes to send or read it: in memory while it is small, and
 * otherwise in a temporary file. One thread may read it while another writes.
 */
public final class Spool extends OutputStream {
    // The number of threads bounds how many of this size there are.
    private static final int UNCOUNTED = 32 << 10;
    private static final int MOST_IN_MEMORY = 512 << 10;

    /** The memory and the disk space that all spools share. */
    public record Space(ByteBudget memory, ByteBudget disk) {
        public Space(SlowClientSettings settings) {
            this(
                    new ByteBudget(ByteBudget.HEAP / 16),
                    new ByteBudget(settings.disk().toBytes()));
        }

        public Spool open() {
            return new Spool(this);
        }
    }

    private final Space space;
    private byte[] bytes = new byte[0];
    private @Nullable FileChannel file;
    private long size;
    private long countedMemory;
    private long countedDisk;

    private Spool(Space space) {
        this.space = space;
    }

    /** Says whether so many more bytes may be written. A small spool is never refused, whatever large ones hold. */
    public synchronized boolean reserve(long more) {
        if (size + more <= MOST_IN_MEMORY) {
            return true;
        }
        if (!space.disk().take(more)) {
            return false;
        }
        countedDisk += more;
        return true;
    }

    @Override
    public void write(int one) throws IOException {
        write(new byte[] {(byte) one}, 0, 1);
    }

    @Override
    public synchronized void write(byte[] from, int offset, int length) throws IOException {
        if (file == null && makeRoomInMemory(size + length)) {
            System.arraycopy(from, offset, bytes, (int) size, length);
        } else {
            append(file(), ByteBuffer.wrap(from, offset, length));
        }
        size += length;
    }

    public synchronized long size() {
        return size;
    }

    /** Reads from the start. At the end of what has been written it says -1, and goes on if more is written. */
    public InputStream input() {
        return new InputStream() {
            private long position;

            @Override
            public int read() throws IOException {
                byte[] one = new byte[1];
                return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
            }

            @Override
            public int read(byte[] into, int offset, int length) throws IOException {
                int count = length == 0 ? 0 : readAt(position, into, offset, length);
                position += Math.max(0, count);
                return count;
            }

            @Override
            public int available() {
                return (int) Math.min(Integer.MAX_VALUE, size() - position);
            }
        };
    }

    /** Gives back its memory and deletes its file. */
    @Override
    public synchronized void close() throws IOException {
        freeMemory();
        space.disk().giveBack(countedDisk);
        countedDisk = 0;
        size = 0;
        if (file != null) {
            file.close();
        }
    }

    private synchronized int readAt(long position, byte[] into, int offset, int length) throws IOException {
        if (position >= size) {
            return -1;
        }
        int count = (int) Math.min(length, size - position);
        if (file != null) {
            return file.read(ByteBuffer.wrap(into, offset, count), position);
        }
        System.arraycopy(bytes, (int) position, into, offset, count);
        return count;
    }

    private boolean makeRoomInMemory(long needed) {
        if (needed <= bytes.length) {
            return true;
        }
        if (needed > MOST_IN_MEMORY || countedDisk > 0) {
            return false;
        }
        int capacity = (int) Math.min(MOST_IN_MEMORY, Math.max(needed, 2L * bytes.length));
        if (capacity > UNCOUNTED) {
            if (!space.memory().take(capacity - countedMemory)) {
                return false;
            }
            countedMemory = capacity;
        }
        bytes = Arrays.copyOf(bytes, capacity);
        return true;
    }

    private FileChannel file() throws IOException {
        if (file == null) {
            // Only its owner can read a temporary file, and on Unix it loses its name as soon as it is open.
            file = FileChannel.open(
                    Files.createTempFile("baton", ".spool"),
                    StandardOpenOption.READ,
                    StandardOpenOption.WRITE,
                    StandardOpenOption.DELETE_ON_CLOSE);
            append(file, ByteBuffer.wrap(bytes, 0, (int) size));
            freeMemory();
        }
        return file;
    }

    private void freeMemory() {
        bytes = new byte[0];
        space.memory().giveBack(countedMemory);
        countedMemory = 0;
    }

    /** In small pieces, as the JVM keeps for each thread a native buffer of the largest that it has written. */
    private static void append(FileChannel file, ByteBuffer all) throws IOException {
        while (all.hasRemaining()) {
            int written = file.write(all.slice(all.position(), Math.min(all.remaining(), UNCOUNTED)));
            all.position(all.position() + written);
        }
    }
}
