package dev.baton.internal.limit.http;

import static org.assertj.core.api.Assertions.assertThat;

import dev.baton.internal.limit.ByteBudget;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Random;
import org.junit.jupiter.api.Test;

class SpoolTest {
    private final Spool.Space space = new Spool.Space(new ByteBudget(100_000), new ByteBudget(1 << 20));

    @Test
    void whatIsWrittenIsReadBackWhereverItIsKept() throws IOException {
        Random random = new Random(7);
        for (int size : new int[] {0, 1, 32 << 10, (32 << 10) + 1, 512 << 10, (512 << 10) + 1, 900_000}) {
            byte[] bytes = new byte[size];
            random.nextBytes(bytes);
            try (Spool spool = space.open()) {
                InputStream in = spool.input();
                ByteArrayOutputStream read = new ByteArrayOutputStream();
                for (int at = 0; at < size; ) {
                    int count = Math.min(size - at, 1 + random.nextInt(50_000));
                    assertThat(spool.reserve(count)).isTrue();
                    spool.write(bytes, at, count);
                    at += count;
                    read.write(in.readNBytes(random.nextInt(50_000)));
                }
                in.transferTo(read);
                assertThat(read.toByteArray()).isEqualTo(bytes);
            }
            assertThat(space.memory().used() + space.disk().used()).isZero();
        }
    }

    @Test
    void aFullDiskRefusesLargeSpoolsOnly() throws IOException {
        try (Spool large = space.open();
                Spool next = space.open()) {
            assertThat(large.reserve(2 << 20)).isTrue();
            assertThat(next.reserve(600_000)).isFalse();
            assertThat(next.reserve(500_000)).isTrue();
        }
    }
}
