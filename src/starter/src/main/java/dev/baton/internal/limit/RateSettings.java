package dev.baton.internal.limit;

import java.time.Duration;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;

/**
 * What one caller may ask of one instance over time.
 *
 * @param enabled Whether callers are limited.
 * @param cost Total cost that a caller may spend at once, and regains evenly over each period.
 * @param period Time in which a caller regains the whole cost.
 */
@ConfigurationProperties("baton.rate-limit")
public record RateSettings(
        @DefaultValue("false") boolean enabled,
        @DefaultValue("100000") int cost,
        @DefaultValue("1m") Duration period) {
    public RateSettings {
        if (cost < 1 || period.toSeconds() < 1 || period.toDays() > 365 || cost > period.toNanos()) {
            throw new IllegalArgumentException(
                    "baton.rate-limit.cost must be at least 1 and at most one a nanosecond, and period from 1s to 365d");
        }
    }
}
