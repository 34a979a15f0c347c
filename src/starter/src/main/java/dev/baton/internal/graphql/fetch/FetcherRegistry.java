package dev.baton.internal.graphql.fetch;

import graphql.schema.DataFetcher;

/** Takes the fetchers of fields. */
public interface FetcherRegistry {
    void serve(String type, String field, DataFetcher<?> fetcher);

    /** Serves a field whose source may also be a team's own object, and its value therefore a record. */
    void serveMixed(String type, String field, DataFetcher<?> fetcher);
}
