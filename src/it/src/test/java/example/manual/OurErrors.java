package example.manual;

import com.netflix.graphql.types.errors.ErrorType;
import dev.baton.error.ApiException;
import dev.baton.error.ErrorMapper;
import example.manual.ManualApplication.QuotaException;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

@Component
class OurErrors implements ErrorMapper {
    @Override
    public @Nullable ApiException map(Throwable failure) {
        return failure instanceof QuotaException
                ? new ApiException(ErrorType.FAILED_PRECONDITION, "Your quota is used up.", Map.of("key", "quota"))
                : null;
    }

    @Override
    public String message(ErrorType type, String message) {
        return type == ErrorType.UNAUTHENTICATED ? "Please sign in." : message;
    }

    @Override
    public String fieldMessage(String key, String message) {
        return message.replace("is too long", "needs to be shorter");
    }
}
