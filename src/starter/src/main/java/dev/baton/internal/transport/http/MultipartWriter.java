package dev.baton.internal.transport.http;

import dev.baton.internal.graphql.plan.DeferRewriter;
import dev.baton.internal.graphql.plan.DeferredResults;
import dev.baton.internal.limit.http.Spool;
import dev.baton.internal.request.Batcher;
import dev.baton.internal.request.Request;
import dev.baton.internal.transport.JsonText;
import dev.baton.internal.transport.OperationExecutor;
import graphql.ExecutionResult;
import graphql.GraphQLContext;
import graphql.incremental.DeferPayload;
import graphql.incremental.DelayedIncrementalPartialResult;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import org.jspecify.annotations.Nullable;

/** Writes an answer with deferred fragments as {@code multipart/mixed}. */
final class MultipartWriter {
    enum Form {
        /** Relay's: {@code {data, label, path}}, with all of the fragment's data. */
        FLAT,
        /** That of the 2022 draft: {@code {incremental: [...]}}, with the data that is new. */
        INCREMENTAL
    }

    private static final String BOUNDARY = "\r\n---";

    private final Form form;
    private final GraphQLContext context;
    private final OperationExecutor executor;
    private final Spool spool;
    private final BackgroundSender sender;
    private final List<DeferPayload> early = new ArrayList<>();
    private @Nullable Object data;

    MultipartWriter(
            Form form, GraphQLContext context, OperationExecutor executor, Spool spool, BackgroundSender sender) {
        this.form = form;
        this.context = context;
        this.executor = executor;
        this.spool = spool;
        this.sender = sender;
    }

    /** The result of an operation in which nothing came to be deferred. */
    static ExecutionResult unmarked(OperationExecutor.Outcome outcome) {
        ExecutionResult result = outcome.result();
        return outcome.context().hasKey(DeferRewriter.class) && result.isDataPresent()
                ? result.transform(builder -> builder.data(copy(result.getData())))
                : result;
    }

    void write(ExecutionResult first, HttpServletResponse response) throws IOException {
        response.setContentType(
                "multipart/mixed; boundary=\"-\"" + (form == Form.INCREMENTAL ? "; deferSpec=20220824" : ""));
        response.setHeader("X-Accel-Buffering", "no");
        print(BOUNDARY);
        data = copy(first.getData());
        Map<String, @Nullable Object> part = new LinkedHashMap<>(first.toSpecification());
        part.put("data", data);
        send(part, true);

        // Subscribing starts every deferred fragment, so their loads are queued together and run as batches.
        Batcher batcher =
                Objects.requireNonNull(context.<Request>get(Request.class)).batcher();
        batcher.hold();
        CompletableFuture<Void> rest = Objects.requireNonNull(DeferredResults.of(context))
                .doOnNext(this::take)
                .then()
                .toFuture();
        batcher.drain();
        try {
            rest.join();
        } catch (CompletionException failed) {
            if (failed.getCause() instanceof UncheckedIOException gone) {
                throw gone.getCause();
            }
            send(new LinkedHashMap<>(executor.refusal(failed).result().toSpecification()), false);
        }
    }

    /** graphql-java may finish a fragment before the one around it, or below a field that an error has made null. */
    private synchronized void take(DelayedIncrementalPartialResult result) {
        Objects.requireNonNullElse(result.getIncremental(), List.of()).forEach(item -> early.add((DeferPayload) item));
        List<Map<String, @Nullable Object>> parts = new ArrayList<>();
        for (int i = 0; i < early.size(); i++) {
            Map<String, @Nullable Object> parent = at(early.get(i).getPath());
            if (parent != null) {
                parts.add(part(early.remove(i), parent));
                i = -1;
            }
        }
        if (form == Form.INCREMENTAL) {
            parts.removeIf(part -> Map.of().equals(part.get("data")) && !part.containsKey("errors"));
            parts = parts.isEmpty() ? parts : List.of(new LinkedHashMap<>(Map.of("incremental", parts)));
        }
        for (int i = 0; i < parts.size(); i++) {
            send(parts.get(i), result.hasNext() || i < parts.size() - 1);
        }
        if (parts.isEmpty() && !result.hasNext()) {
            send(new LinkedHashMap<>(), false);
        }
    }

    @SuppressWarnings("unchecked")
    private Map<String, @Nullable Object> part(DeferPayload payload, Map<String, @Nullable Object> parent) {
        Map<String, @Nullable Object> part = new LinkedHashMap<>(payload.toSpecification());
        part.put("data", copy(payload.getData()));
        if (payload.getData() instanceof Map<?, ?> marked) {
            // Two fragments that select one field share its value, to which a third may have added since.
            ((Map<String, @Nullable Object>) Objects.requireNonNull(copy(marked))).forEach(parent::putIfAbsent);
            if (form == Form.FLAT) {
                part.put(
                        "data",
                        Objects.requireNonNull(context.<DeferRewriter>get(DeferRewriter.class))
                                .whole(marked, parent));
            }
        }
        return part;
    }

    @SuppressWarnings("unchecked")
    private @Nullable Map<String, @Nullable Object> at(List<Object> path) {
        Object value = data;
        for (Object step : path) {
            value = value instanceof List<?> items && step instanceof Integer index
                    ? items.get(index)
                    : value instanceof Map<?, ?> object ? object.get(step) : null;
        }
        return value instanceof Map<?, ?> object ? (Map<String, @Nullable Object>) object : null;
    }

    /** The boundary follows at once, as a client takes a part to be complete only then. */
    private void send(Map<String, @Nullable Object> part, boolean more) {
        part.put("hasNext", more);
        if (!more && form == Form.FLAT) {
            part.putIfAbsent("data", null);
            part.put("extensions", Map.of("is_final", true));
        }
        JsonText text = executor.line(part, spool);
        try {
            print("\r\nContent-Type: application/json; charset=utf-8\r\n\r\n");
            text.writeTo(spool);
            print(BOUNDARY + (more ? "" : "--\r\n"));
            sender.flush();
        } catch (IOException gone) {
            throw new UncheckedIOException(gone);
        }
    }

    private void print(String text) throws IOException {
        spool.write(text.getBytes(StandardCharsets.US_ASCII));
    }

    /** A copy without the markers. */
    private static @Nullable Object copy(@Nullable Object value) {
        if (value instanceof List<?> items) {
            return items.stream().map(MultipartWriter::copy).toList();
        }
        if (!(value instanceof Map<?, ?> object)) {
            return value;
        }
        Map<Object, @Nullable Object> copy = new LinkedHashMap<>();
        object.forEach((key, inner) -> {
            if (!DeferRewriter.isMarker(key.toString())) {
                copy.put(key, copy(inner));
            }
        });
        return copy;
    }
}
