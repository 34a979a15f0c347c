package dev.baton.internal.limit;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class AdaptiveConcurrencyLimitTest {
    private double load;
    private long now = System.nanoTime();
    private final AdaptiveConcurrencyLimit places = new AdaptiveConcurrencyLimit(4, 32, () -> load);

    /** How many can run after two seconds in this state. */
    private int after(int present, boolean crowded, double processorLoad) throws InterruptedException {
        load = processorLoad;
        for (int i = 0; i < 20; i++) {
            now += TimeUnit.MILLISECONDS.toNanos(100);
            places.adapt(present, crowded, now);
        }
        int free = 0;
        while (places.take(0)) {
            free++;
        }
        IntStream.range(0, free).forEach(unused -> places.giveBack());
        return free;
    }

    @Test
    void fewerRunOnlyWhileTheQueueIsLongAndTheProcessorsAreSaturated() throws InterruptedException {
        assertThat(after(40, false, 1)).isEqualTo(32);
        assertThat(after(288, true, 0.3)).isEqualTo(32);
        assertThat(after(288, true, -1)).isEqualTo(32);
        assertThat(after(288, true, 1)).isEqualTo(4);
        assertThat(after(288, true, 0.5)).isEqualTo(32);
        assertThat(after(288, true, 1)).isEqualTo(4);
        assertThat(after(4, false, 1)).isEqualTo(32);
    }
}
