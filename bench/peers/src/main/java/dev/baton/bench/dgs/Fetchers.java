package dev.baton.bench.dgs;

import com.netflix.graphql.dgs.DgsComponent;
import com.netflix.graphql.dgs.DgsData;
import com.netflix.graphql.dgs.DgsQuery;
import com.netflix.graphql.dgs.DgsRuntimeWiring;
import com.netflix.graphql.dgs.DgsTypeResolver;
import com.netflix.graphql.dgs.InputArgument;
import dev.baton.bench.common.Caller;
import dev.baton.bench.common.GlobalId;
import dev.baton.bench.common.Refusal;
import dev.baton.bench.common.Standing;
import graphql.TrivialDataFetcher;
import graphql.schema.DataFetchingEnvironment;
import graphql.schema.idl.RuntimeWiring;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.bson.types.ObjectId;
import org.dataloader.DataLoader;
import org.jspecify.annotations.Nullable;
import org.springframework.data.mongodb.core.MongoTemplate;

/** The reads that plain and tuned DGS share. */
@DgsComponent
public class Fetchers {
    /** A channel with the caller's standing, so that its posts need no second check. */
    public record SeenChannel(ObjectId id, String name, Standing standing) {}

    private final MongoTemplate mongo;

    Fetchers(MongoTemplate mongo) {
        this.mongo = mongo;
    }

    @DgsQuery
    public @Nullable Object node(@InputArgument String id) {
        GlobalId global = GlobalId.decode(id);
        Reads reads = new Reads(mongo, Caller.current());
        return switch (global.type()) {
            case "Post" -> reads.post(global.id());
            case "Channel" -> channel(reads, global.id());
            default -> throw new Refusal(Refusal.Kind.BAD_REQUEST, "Not the ID of a node");
        };
    }

    private static @Nullable SeenChannel channel(Reads reads, ObjectId id) {
        reads.caller().demand("workspaces:read");
        Rows.Channel channel = reads.channel(id);
        Standing standing = reads.standing(channel);
        return channel == null || standing == Standing.HIDDEN ? null : new SeenChannel(id, channel.name(), standing);
    }

    @DgsTypeResolver(name = "Node")
    public String nodeType(Object node) {
        return node instanceof SeenChannel ? "Channel" : "Post";
    }

    @DgsQuery(field = "posts")
    public Page<Rows.Post> feed(@InputArgument int first, @InputArgument @Nullable String after) {
        Reads reads = new Reads(mongo, Caller.current());
        reads.caller().demand("posts:read");
        return reads.posts(reads.joinedChannels(), first, after);
    }

    @DgsData(parentType = "Channel")
    public Page<Rows.Post> posts(
            @InputArgument int first, @InputArgument @Nullable String after, DataFetchingEnvironment field) {
        SeenChannel channel = source(field);
        Reads reads = new Reads(mongo, Caller.current());
        reads.caller().demand("posts:read");
        return reads.posts(channel.standing() == Standing.MEMBER ? List.of(channel.id()) : List.of(), first, after);
    }

    /** Fields that every row has are wired directly, which spares them a reflective call. */
    @DgsRuntimeWiring
    public RuntimeWiring.Builder perRow(RuntimeWiring.Builder wiring) {
        for (String name : List.of("Post", "Comment")) {
            wiring.type(
                    name,
                    type -> type.dataFetcher("id", id(name, Rows.Written::id))
                            .dataFetcher(
                                    "author",
                                    field -> Fetchers.<String, Rows.User>loader(field, UserLoader.NAME)
                                            .load(Fetchers.<Rows.Written>source(field)
                                                    .authorId())));
        }
        return wiring.type("User", type -> type.dataFetcher("id", id("User", Rows.User::id)))
                .type("Channel", type -> type.dataFetcher("id", id("Channel", SeenChannel::id)));
    }

    private static <T> TrivialDataFetcher<String> id(String type, Function<T, Object> id) {
        return field -> GlobalId.encode(type, id.apply(source(field)));
    }

    @SuppressWarnings("TypeParameterUnusedInFormals") // As in graphql-java's own getSource.
    static <T> T source(DataFetchingEnvironment field) {
        return Objects.requireNonNull(field.getSource());
    }

    static <K, V> DataLoader<K, V> loader(DataFetchingEnvironment field, String name) {
        return Objects.requireNonNull(field.getDataLoader(name));
    }
}
