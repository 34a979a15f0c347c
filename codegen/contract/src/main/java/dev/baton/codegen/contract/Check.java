package dev.baton.codegen.contract;

import java.util.function.IntSupplier;

/**
 * One contract test.
 *
 * @param needs the data without which it cannot be tried
 * @param body returns how many cases it tried, or throws a {@link ContractFailure}. With none, the check has not passed
 */
record Check(String kind, String subject, String claim, String needs, IntSupplier body) {
    String name() {
        return kind + " " + subject + " " + claim;
    }
}
