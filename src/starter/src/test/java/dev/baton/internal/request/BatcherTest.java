package dev.baton.internal.request;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(20)
class BatcherTest {
    private final Batcher batcher = new Batcher();
    private final List<List<Integer>> batches = Collections.synchronizedList(new ArrayList<>());

    private CompletableFuture<Integer> doubled(int key) {
        return batcher.<Integer, Integer>load("double", key, keys -> {
            batches.add(keys);
            return CompletableFuture.completedFuture(
                    keys.stream().map(each -> each * 2).toList());
        });
    }

    @Test
    void loadsThatFollowFromLoadsAreBatchedToo() {
        batcher.hold();
        List<CompletableFuture<Integer>> results = Stream.of(1, 2, 1)
                .map(key -> doubled(key).thenCompose(this::doubled))
                .toList();
        batcher.drain();
        assertThat(results.stream().map(CompletableFuture::join)).containsExactly(4, 8, 4);
        assertThat(batches).containsExactly(List.of(1, 2), List.of(2, 4));
    }

    @Test
    void aLoadRunsWhenNoThreadIsDraining() {
        assertThat(doubled(3).join()).isEqualTo(6);
    }

    @Test
    void aLoadRunsWhenTheDrainingThreadWaitsForIt() {
        batcher.hold();
        CompletableFuture<Integer> load = doubled(4);
        batcher.watch();
        assertThat(load.join()).isEqualTo(8);
    }

    @Test
    void aFailedBatchFailsEachOfItsLoads() {
        batcher.hold();
        List<CompletableFuture<Object>> loads = Stream.of(1, 2)
                .map(key -> batcher.<Integer, Object>load("fail", key, keys -> {
                    throw new IllegalStateException("down");
                }))
                .toList();
        batcher.drain();
        assertThat(loads).allMatch(CompletableFuture::isCompletedExceptionally);
    }
}
