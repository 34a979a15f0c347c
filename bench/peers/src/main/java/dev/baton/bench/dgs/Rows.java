package dev.baton.bench.dgs;

import java.time.Instant;
import org.bson.types.ObjectId;
import org.jspecify.annotations.Nullable;
import org.springframework.data.mongodb.core.mapping.Document;

/** The stored rows, as Spring Data maps them. */
public final class Rows {
    private Rows() {}

    /** A row with an author, in a connection that is ordered by time. */
    public interface Written {
        ObjectId id();

        String authorId();

        Instant createdAt();
    }

    @Document("users")
    public record User(String id, @Nullable String name) {}

    @Document("workspaces")
    public record Workspace(ObjectId id, String ownerId) {}

    @Document("workspaceMembers")
    public record WorkspaceMember(ObjectId workspaceId, String role) {}

    @Document("channels")
    public record Channel(ObjectId id, ObjectId workspaceId, String name, String type) {}

    @Document("channelMembers")
    public record ChannelMember(ObjectId channelId) {}

    @Document("posts")
    public record Post(
            ObjectId id,
            ObjectId channelId,
            String authorId,
            String title,
            @Nullable String body,
            String status,
            Instant createdAt)
            implements Written {}

    @Document("comments")
    public record Comment(ObjectId id, ObjectId postId, String authorId, String text, Instant createdAt)
            implements Written {}
}
