package example.depot;

import com.netflix.graphql.dgs.DgsComponent;
import com.netflix.graphql.dgs.DgsSubscription;
import com.netflix.graphql.types.errors.ErrorType;
import dev.baton.data.Context;
import dev.baton.error.ApiException;
import example.depot.generated.Alarm;
import example.depot.generated.Depot;
import example.depot.generated.DepotRepository;
import example.depot.generated.SubscriptionAlarm;
import example.depot.generated.SubscriptionInspected;
import org.junit.jupiter.params.provider.Arguments;
import org.springframework.context.annotation.Bean;
import org.springframework.stereotype.Component;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Sinks;

/** The depot schema's own events. */
@DgsComponent
public class DepotEvents {
    public final Sinks.Many<Depot> byHand = Sinks.many().multicast().onBackpressureBuffer(16, false);

    @DgsSubscription
    public Flux<Depot> byHand() {
        return byHand.asFlux();
    }

    @Component
    static class Alarms implements SubscriptionAlarm {
        private final DepotRepository depots;

        Alarms(DepotRepository depots) {
            this.depots = depots;
        }

        @Override
        public String topic(Arguments arguments, Context context) {
            if (!allows(arguments, context)) {
                throw new ApiException(ErrorType.NOT_FOUND, "No such depot.");
            }
            return "depot " + arguments.id();
        }

        @Override
        public boolean allows(Alarm alarm, Arguments arguments, Context context) {
            return allows(arguments, context);
        }

        private boolean allows(Arguments arguments, Context context) {
            DepotApplication.requireSecurityContext(context);
            return depots.load(context, arguments.id()).isPresent();
        }
    }

    @Bean
    SubscriptionInspected inspections() {
        return context -> "all";
    }
}
