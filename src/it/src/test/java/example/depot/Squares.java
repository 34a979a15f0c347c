package example.depot;

import dev.baton.data.Context;
import example.depot.generated.QuerySquares;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.junit.jupiter.params.provider.Arguments;
import org.springframework.stereotype.Component;

@Component
class Squares implements QuerySquares {
    @Override
    public List<Integer> resolve(Arguments arguments, Context context) {
        return IntStream.rangeClosed(1, Objects.requireNonNullElse(arguments.limit(), 50))
                .mapToObj(n -> n * n)
                .toList();
    }
}
