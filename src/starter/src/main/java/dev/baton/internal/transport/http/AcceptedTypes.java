package dev.baton.internal.transport.http;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.http.MediaType;

/**
 * The forms of answer that a request's {@code Accept} allows.
 *
 * @param json the type of a single answer, or null when only a stream of events will do
 * @param parts how deferred fragments are sent, or null when they are to be inlined
 */
record AcceptedTypes(@Nullable MediaType json, boolean events, MultipartWriter.@Nullable Form parts) {
    static final MediaType GRAPHQL_RESPONSE = new MediaType("application", "graphql-response+json");

    private static final List<MediaType> JSON =
            List.of(GRAPHQL_RESPONSE, MediaType.APPLICATION_JSON, new MediaType("application", "graphql+json"));

    static AcceptedTypes of(List<MediaType> listed) {
        List<MediaType> types = new ArrayList<>(listed);
        types.removeIf(type -> type.getQualityValue() == 0);
        types.sort(Comparator.comparingDouble(MediaType::getQualityValue).reversed());
        MediaType json = null;
        boolean events = false;
        MultipartWriter.Form parts = null;
        for (MediaType type : types) {
            if (json == null && type.isPresentIn(JSON)) {
                json = new MediaType(type.getType(), type.getSubtype());
            }
            events |= type.equalsTypeAndSubtype(MediaType.TEXT_EVENT_STREAM);
            if (parts == null && type.equalsTypeAndSubtype(MediaType.MULTIPART_MIXED)) {
                parts = form(type);
            }
        }
        return new AcceptedTypes(json == null && !events ? MediaType.APPLICATION_JSON : json, events, parts);
    }

    /** A client that names another specification gets its deferred fields inlined, which every one allows. */
    private static MultipartWriter.@Nullable Form form(MediaType multipart) {
        if (multipart.getParameter("deferSpec") != null) {
            return MultipartWriter.Form.INCREMENTAL;
        }
        return multipart.getParameter("incrementalSpec") == null && multipart.getParameter("subscriptionSpec") == null
                ? MultipartWriter.Form.FLAT
                : null;
    }
}
