package dev.baton.internal.graphql.error;

import static org.assertj.core.api.Assertions.assertThat;

import com.netflix.graphql.dgs.exceptions.DgsEntityNotFoundException;
import dev.baton.error.ErrorMapper;
import graphql.GraphQLError;
import graphql.execution.ResultPath;
import jakarta.validation.ConstraintViolationException;
import jakarta.validation.Validation;
import jakarta.validation.ValidatorFactory;
import jakarta.validation.constraints.Min;
import java.util.concurrent.CompletionException;
import org.junit.jupiter.api.Test;
import org.springframework.security.access.AccessDeniedException;

/** The exceptions of other libraries that a team's code may throw. */
class ErrorsTest {
    record Booking(@Min(value = 1, message = "is too low") int guestCount) {}

    private static String told(Throwable failure) {
        GraphQLError error = new Errors(() -> new ErrorMapper() {})
                .of(new CompletionException(failure), ResultPath.rootPath(), null)
                .get(0);
        return error.getExtensions().get("errorType") + " "
                + error.getExtensions().get("key") + " " + error.getMessage();
    }

    @Test
    void aTeamsOwnValidationHasTheShapeOfBatons() {
        try (ValidatorFactory validators = Validation.buildDefaultValidatorFactory()) {
            assertThat(told(new ConstraintViolationException(
                            validators.getValidator().validate(new Booking(0)))))
                    .isEqualTo("BAD_REQUEST guestCount Guest count is too low");
        }
    }

    @Test
    void dgsAndSpringSecurityKeepTheirMeaning() {
        assertThat(told(new DgsEntityNotFoundException("No such room"))).isEqualTo("NOT_FOUND null No such room");
        assertThat(told(new AccessDeniedException("secret reason")))
                .isEqualTo("PERMISSION_DENIED null You may not do this.");
    }
}
