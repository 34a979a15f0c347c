package dev.baton.autoconfigure;

import java.time.Duration;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;

/**
 * When MongoDB counts as down.
 *
 * @param after How long MongoDB may answer nothing before requests are refused at once and readiness goes down.
 */
@ConfigurationProperties("baton.outage")
record OutageProperties(@DefaultValue("4s") Duration after) {
    OutageProperties {
        if (after.isNegative() || after.isZero() || after.compareTo(Duration.ofDays(1)) > 0) {
            throw new IllegalArgumentException("baton.outage.after must be above 0 and at most 1d, but is " + after);
        }
    }
}
