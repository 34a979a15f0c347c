package dev.baton.codegen.contract;

import java.time.Duration;

/** How one check came out. {@code detail} is the failure in full, or what was lacking. */
public record Result(String kind, String name, Outcome outcome, String detail, Duration took) {
    public enum Outcome {
        PASSED,
        FAILED,
        NOT_EXERCISED
    }
}
