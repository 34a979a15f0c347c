package dev.baton.internal.limit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.baton.internal.limit.Admission.Permit;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.springframework.util.unit.DataSize;

class AdmissionTest {
    private static final long MEGABYTE = 1 << 20;

    private static Admission admission(int running, int waiting, Duration patience) {
        return new Admission(new OverloadSettings(running, waiting, patience, DataSize.ofMegabytes(10)));
    }

    private static Permit started(Admission admission) {
        Permit permit = admission.arrive(0);
        permit.start(0);
        return permit;
    }

    @Test
    void oneThatWaitsRunsWhenAPlaceIsFreeAndOneMoreIsRefused() {
        Admission admission = admission(1, 1, Duration.ofSeconds(30));
        Permit first = started(admission);
        Permit second = admission.arrive(0);
        CompletableFuture<Void> waited = CompletableFuture.runAsync(() -> second.start(0));
        assertThatThrownBy(() -> admission.arrive(0)).isInstanceOf(RetryLater.class);
        assertThat(waited).isNotDone();
        first.close();
        waited.join();
        second.close();
        second.close();
        assertThat(List.of(admission.running(), admission.waiting())).containsOnly(0);
    }

    @Test
    void oneThatWaitsTooLongIsRefusedAndFreesNoPlace() {
        Admission admission = admission(1, 1, Duration.ofMillis(1));
        started(admission);
        try (Permit late = admission.arrive(0)) {
            assertThatThrownBy(() -> late.start(0)).hasMessage("The server has too many requests. Try again in 1 s.");
        }
        assertThat(List.of(admission.running(), admission.waiting())).containsExactly(1, 0);
    }

    @Test
    void theOldestLargeOperationAlwaysRunsAndSmallOnesPassIt() {
        Admission admission = admission(3, 0, Duration.ofMillis(1));
        try (Permit oldest = started(admission);
                Permit next = started(admission);
                Permit small = started(admission)) {
            oldest.reserve(4 * MEGABYTE);
            next.reserve(4 * MEGABYTE);
            oldest.reserve(50 * MEGABYTE);
            assertThatThrownBy(() -> next.reserve(MEGABYTE)).hasMessageContaining("too many large requests");
            small.reserve(1000);
            assertThat(admission.reserved()).isEqualTo(58 * MEGABYTE);
        }
        assertThat(admission.reserved()).isZero();
    }

    @Test
    void anOrdinaryPageRunsWhileLargeOperationsFillTheMemoryAndWaitWithoutAPlace() {
        Admission admission = admission(2, 9, Duration.ofSeconds(30));
        Permit oldest = started(admission);
        oldest.reserve(50 * MEGABYTE);
        Permit large = started(admission);
        CompletableFuture<Void> waited = CompletableFuture.runAsync(() -> large.reserve(5 * MEGABYTE));
        try (Permit page = started(admission)) {
            page.reserve(MEGABYTE);
            assertThat(waited).isNotDone();
        }
        oldest.close();
        waited.join();
        assertThat(admission.running()).isEqualTo(1);
        large.close();
        assertThat(admission.reserved()).isZero();
    }

    @Test
    void rowsThatAreReadReplaceTheEstimateAndAreRefusedWhenThereIsNoRoom() {
        Admission admission = admission(2, 0, Duration.ofMillis(1));
        try (Permit first = started(admission);
                Permit second = started(admission)) {
            first.reserve(MEGABYTE);
            ReadMeter reads = new ReadMeter(20 * MEGABYTE, first);
            reads.addBuffer(4 * MEGABYTE);
            reads.addRows(5 * MEGABYTE);
            assertThat(admission.reserved()).isEqualTo(9 * MEGABYTE);
            ReadMeter others = new ReadMeter(20 * MEGABYTE, second);
            assertThatThrownBy(() -> others.addBuffer(4 * MEGABYTE))
                    .isNotInstanceOf(RetryLater.class)
                    .hasMessageContaining("no memory free");
            assertThat(others.refusal()).isInstanceOf(RetryLater.class);
            assertThatThrownBy(() -> reads.addRows(16 * MEGABYTE)).hasMessageContaining("at most 20971520 bytes");
        }
        assertThat(admission.reserved()).isZero();
    }

    @Test
    void longTextsShareAnAllowanceThatShortOnesDoNotNeed() {
        Admission admission = admission(9, 9, Duration.ZERO);
        Permit huge = admission.arrive(ByteBudget.HEAP);
        assertThatThrownBy(() -> admission.arrive(MEGABYTE)).isInstanceOf(RetryLater.class);
        admission.arrive(1000).close();
        huge.close();
        admission.arrive(MEGABYTE).close();
        assertThat(admission.waiting()).isZero();
    }
}
