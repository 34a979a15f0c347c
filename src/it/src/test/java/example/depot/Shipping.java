package example.depot;

import com.netflix.graphql.dgs.DgsComponent;
import com.netflix.graphql.dgs.DgsEntityFetcher;
import com.netflix.graphql.types.errors.ErrorType;
import dev.baton.error.ApiException;
import example.depot.generated.ShipPapers;
import example.depot.generated.VoyageDelay;
import java.util.Map;
import org.springframework.context.annotation.Bean;

/** The custom fields that are handed external ones, and an entity that Baton does not serve. */
@DgsComponent
public class Shipping {
    public record Tide(String day, int height) {}

    @Bean
    ShipPapers shipPapers() {
        return (ship, context) -> ship.id() + " " + ship.tonnage() + " " + ship.holds() + " " + ship.flag();
    }

    @Bean
    VoyageDelay voyageDelays() {
        return (voyage, context) -> voyage.wind() == null ? null : voyage.wind() * voyage.number();
    }

    @DgsEntityFetcher(name = "Tide")
    public Tide tide(Map<String, Object> key) {
        String day = String.valueOf(key.get("day"));
        if (day.isEmpty()) {
            throw new ApiException(ErrorType.NOT_FOUND, "No such day.");
        }
        return new Tide(day, day.length());
    }
}
