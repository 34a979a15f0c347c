package example.depot;

import com.netflix.graphql.dgs.DgsComponent;
import com.netflix.graphql.dgs.DgsData;
import com.netflix.graphql.dgs.DgsDataFetchingEnvironment;
import com.netflix.graphql.dgs.DgsQuery;
import dev.baton.data.Context;
import example.depot.generated.Depot;
import example.depot.generated.DepotRepository;
import example.depot.generated.LabelRepository;
import java.util.List;
import java.util.stream.Stream;

/** Ordinary DGS code beside the generated fetchers. */
@DgsComponent
public class PlainDgs {
    private final DepotRepository depots;
    private final LabelRepository labels;

    PlainDgs(DepotRepository depots, LabelRepository labels) {
        this.depots = depots;
        this.labels = labels;
    }

    @DgsQuery
    public String clock() {
        return "noon";
    }

    @DgsQuery
    public List<Object> anything(DgsDataFetchingEnvironment environment) {
        Context system = Context.of(environment).asSystem();
        return Stream.<Object>concat(
                        depots.page(system, depots.first(10)).rows().stream(),
                        labels.page(system, labels.first(10)).rows().stream())
                .toList();
    }

    @DgsData(parentType = "Depot")
    public String shout(DgsDataFetchingEnvironment environment) {
        Depot depot = environment.getSource();
        return depot.code() + "!";
    }
}
