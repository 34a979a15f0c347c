package dev.baton.codegen.contract;

import static org.assertj.core.api.Assertions.assertThat;

import dev.baton.testing.Demo;
import java.io.IOException;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Each kind of check detects the fault that it is meant for. {@link ContractTest} shows that they pass otherwise. */
@Tag("contract")
class DetectsFaultsTest {
    /** The depot schema has no {@code @scopes}. */
    static Stream<Arguments> cases() {
        return Arrays.stream(Target.values())
                .flatMap(target -> Arrays.stream(Fault.values())
                        .filter(fault -> target == Target.BUNDLED || !fault.checks.startsWith("scope"))
                        .map(fault -> Arguments.of(target, fault)));
    }

    @ParameterizedTest
    @MethodSource("cases")
    void aBrokenServerFails(Target target, Fault fault) throws IOException {
        try (TamperingProxy proxy = new TamperingProxy(target, fault.behaviour)) {
            Run run = target.test(proxy.port(), "--mutations", "--include=^" + fault.checks);
            assertThat(run.checks("FAILED")).as(run.output()).isNotEmpty();
            assertThat(run.ending()).contains(fault.complaint, "curl 'http://localhost:" + proxy.port() + "/graphql'");
            assertThat(run.status()).isEqualTo(1);
        }
    }

    @Test
    void aChildOfAHiddenParentMustBeHiddenToo() throws IOException {
        String comment = Demo.id("Comment", 4);
        try (TamperingProxy proxy = new TamperingProxy(
                Target.BUNDLED,
                call -> (call.variables().toString().contains(comment) ? call.asFirstPersona() : call).forward())) {
            assertThat(Target.BUNDLED.test(proxy.port(), "--include=^hidden").checks("FAILED"))
                    .containsExactly("hidden Comment left out of a list is hidden by ID too");
        }
    }
}
