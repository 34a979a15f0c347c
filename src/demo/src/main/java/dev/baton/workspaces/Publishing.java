package dev.baton.workspaces;

import dev.baton.data.Context;
import dev.baton.workspaces.generated.MutationPublishPost;
import dev.baton.workspaces.generated.PostChange;
import dev.baton.workspaces.generated.PostRepository;
import dev.baton.workspaces.generated.UpdatePostPayload;
import dev.baton.workspaces.generated.types.PostStatus;
import org.bson.types.ObjectId;
import org.springframework.stereotype.Component;

/** {@code Mutation.publishPost}. */
@Component
final class Publishing implements MutationPublishPost {
    private final PostRepository posts;

    Publishing(PostRepository posts) {
        this.posts = posts;
    }

    @Override
    public UpdatePostPayload resolve(Arguments arguments, Context context) {
        ObjectId id = posts.id(arguments.input().getId());
        posts.update(context, id, new PostChange().setStatus(PostStatus.PUBLISHED));
        return new UpdatePostPayload(id);
    }
}
