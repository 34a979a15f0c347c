package dev.baton.internal.limit;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import com.netflix.graphql.types.errors.ErrorType;
import dev.baton.error.ApiException;
import io.github.bucket4j.Bucket;
import io.github.bucket4j.ConsumptionProbe;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** A bucket of cost for each caller. One that is forgotten to make room starts full again. */
public final class RateLimit {
    /** The context's key for the address that pays when the caller has no subject. */
    public static final String ADDRESS = RateLimit.class.getName();

    private static final int BUCKET_BYTES = 400;

    private final RateSettings settings;
    private final Cache<List<String>, Bucket> buckets;

    public RateLimit(RateSettings settings) {
        this.settings = settings;
        this.buckets = Caffeine.newBuilder()
                .maximumWeight(ByteBudget.HEAP / 32)
                .<List<String>, Bucket>weigher((payer, bucket) ->
                        BUCKET_BYTES + (int) SizeEstimate.of(payer).bytes())
                .expireAfterAccess(settings.period())
                .executor(Runnable::run)
                .build();
    }

    /** Takes the whole cost, or nothing. */
    public void charge(List<String> payer, long cost) {
        if (cost > settings.cost()) {
            throw new ApiException(
                    ErrorType.BAD_REQUEST,
                    "Expected a request that costs at most " + settings.cost()
                            + ", which is the whole rate limit, but it costs " + cost + ". Lower first or last.");
        }
        ConsumptionProbe probe = buckets.get(payer, unused -> full()).tryConsumeAndReturnRemaining(cost);
        if (!probe.isConsumed()) {
            throw RetryLater.rateLimited(
                    TimeUnit.NANOSECONDS.toSeconds(probe.getNanosToWaitForRefill() - 1) + 1,
                    "The request costs " + cost + ", but you have " + probe.getRemainingTokens()
                            + " left of your rate limit.");
        }
    }

    private Bucket full() {
        return Bucket.builder()
                .withNanosecondPrecision()
                .addLimit(limit -> limit.capacity(settings.cost()).refillGreedy(settings.cost(), settings.period()))
                .build();
    }
}
