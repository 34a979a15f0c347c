package dev.baton.paging;

import dev.baton.model.ObjectType;
import java.util.List;
import java.util.Map;

/** A team's filter middleware, as the parser of filters sees it. The data package gives it its types. */
public interface FilterExtensions {
    /** The filter to use in place of a connection's whole filter. */
    Map<?, ?> rewrite(ObjectType type, Map<?, ?> filter);

    /** The filters that the team's own entries in this one filter object stand for. */
    List<Map<?, ?>> expand(ObjectType type, Map<?, ?> filter);
}
