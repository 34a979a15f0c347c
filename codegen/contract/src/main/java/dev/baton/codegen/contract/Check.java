package dev.baton.codegen.contract;

import java.util.function.IntSupplier;

/**
 * One promise of the schema.
 *
 * @param needs the data without which it cannot be tried
 * @param body returns how many cases it tried, or throws a {@link Breach}. With none, the check has not passed
 */
record Check(String kind, String subject, String claim, String needs, IntSupplier body) {
    String name() {
        return kind + " " + subject + " " + claim;
    }
}
