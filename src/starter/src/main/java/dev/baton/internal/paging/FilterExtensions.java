package dev.baton.internal.paging;

import dev.baton.internal.model.ObjectType;
import java.util.List;
import java.util.Map;

/** The untyped view of a team's filter middleware that the filter parser calls. The data package implements it. */
public interface FilterExtensions {
    /** The filter to use in place of a connection's whole filter. */
    Map<?, ?> rewrite(ObjectType type, Map<?, ?> filter);

    /** The filters that the team's own entries in this one filter object stand for. */
    List<Map<?, ?>> expand(ObjectType type, Map<?, ?> filter);
}
