package dev.baton.codegen.contract;

import java.util.Arrays;
import java.util.stream.Collectors;

/** The server broke the contract. The message ends with the requests that show it. */
final class ContractFailure extends RuntimeException {
    private static final long serialVersionUID = 1L;

    ContractFailure(String problem, Exchange... evidence) {
        super(
                problem
                        + Arrays.stream(evidence)
                                .distinct()
                                .map(each ->
                                        "\nAs " + each.persona() + ":\n" + each.curl() + "\nAnswer: " + each.summary())
                                .collect(Collectors.joining()),
                null,
                false,
                false);
    }
}
