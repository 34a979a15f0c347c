package dev.baton.bench.dgs;

import dev.baton.bench.common.Caller;
import dev.baton.bench.common.Cursor;
import dev.baton.bench.common.Pages;
import dev.baton.bench.common.Standing;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.bson.types.ObjectId;
import org.jspecify.annotations.Nullable;
import org.springframework.data.mongodb.core.MongoOperations;
import org.springframework.data.mongodb.core.query.BasicQuery;
import org.springframework.data.mongodb.core.query.Criteria;
import org.springframework.data.mongodb.core.query.Query;

/** Reads on a caller's behalf, under the rules. It keeps nothing. */
record Reads(MongoOperations mongo, Caller caller) {
    Standing standing(Rows.@Nullable Channel channel) {
        Rows.Workspace workspace = channel == null ? null : mongo.findById(channel.workspaceId(), Rows.Workspace.class);
        if (channel == null || workspace == null) {
            return Standing.HIDDEN;
        }
        boolean admin = workspace.ownerId().equals(caller.id());
        if (!admin) {
            Rows.WorkspaceMember member = mongo.findOne(
                    Query.query(mine().and("workspaceId").is(workspace.id())), Rows.WorkspaceMember.class);
            if (member == null) {
                return Standing.HIDDEN;
            }
            admin = member.role().equals("ADMIN");
        }
        boolean joined =
                mongo.findOne(Query.query(mine().and("channelId").is(channel.id())), Rows.ChannelMember.class) != null;
        return Standing.inWorkspace(joined, channel.type().equals("OPEN"), admin);
    }

    Rows.@Nullable Channel channel(ObjectId id) {
        return mongo.findById(id, Rows.Channel.class);
    }

    Rows.@Nullable Post post(ObjectId id) {
        caller.demand("posts:read");
        Rows.Post post = mongo.findById(id, Rows.Post.class);
        return post != null
                        && (post.status().equals("PUBLISHED") || post.authorId().equals(caller.id()))
                        && standing(channel(post.channelId())) == Standing.MEMBER
                ? post
                : null;
    }

    /** The channels that the caller has joined, in workspaces that they still own or belong to. */
    List<ObjectId> joinedChannels() {
        // The index alone answers this.
        Query memberships = Query.query(mine());
        memberships.fields().include("channelId").exclude("_id");
        List<ObjectId> joined = mongo.find(memberships, Rows.ChannelMember.class).stream()
                .map(Rows.ChannelMember::channelId)
                .toList();
        List<Rows.Channel> channels =
                mongo.find(Query.query(Criteria.where("_id").in(joined)), Rows.Channel.class);
        Set<ObjectId> parents = channels.stream().map(Rows.Channel::workspaceId).collect(Collectors.toSet());
        Set<ObjectId> belongs = mongo.find(Query.query(mine()), Rows.WorkspaceMember.class).stream()
                .map(Rows.WorkspaceMember::workspaceId)
                .collect(Collectors.toSet());
        Set<ObjectId> allowed =
                mongo.find(Query.query(Criteria.where("_id").in(parents)), Rows.Workspace.class).stream()
                        .filter(workspace ->
                                workspace.ownerId().equals(caller.id()) || belongs.contains(workspace.id()))
                        .map(Rows.Workspace::id)
                        .collect(Collectors.toSet());
        return channels.stream()
                .filter(channel -> allowed.contains(channel.workspaceId()))
                .map(Rows.Channel::id)
                .toList();
    }

    /** A page of the posts of channels that the caller is known to be a member of. */
    Page<Rows.Post> posts(List<ObjectId> channels, int first, @Nullable String after) {
        BasicQuery query = new BasicQuery(Pages.posts(channels, caller, after));
        query.setSortObject(Pages.NEWEST_FIRST);
        query.limit(Pages.limit(first)).withHint(Pages.postIndex(channels));
        return Page.of(channels.isEmpty() ? List.of() : mongo.find(query, Rows.Post.class), first, Cursor.POSTS);
    }

    private Criteria mine() {
        return Criteria.where("userId").is(caller.id());
    }
}
