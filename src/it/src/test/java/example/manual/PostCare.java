package example.manual;

import dev.baton.data.Context;
import dev.baton.error.InvalidInputException;
import dev.baton.workspaces.generated.Post;
import dev.baton.workspaces.generated.PostChange;
import dev.baton.workspaces.generated.PostHooks;
import dev.baton.workspaces.generated.types.PostStatus;
import example.manual.ManualApplication.Mailer;
import org.springframework.stereotype.Component;

@Component
class PostCare implements PostHooks {
    private final Mailer mailer;

    PostCare(Mailer mailer) {
        this.mailer = mailer;
    }

    @Override
    public void beforeUpdate(Post post, PostChange change, Context context) {
        if (post.status() == PostStatus.ARCHIVED && change.hasBody()) {
            throw new InvalidInputException("body", "cannot change once archived");
        }
        if (change.getStatus() == PostStatus.ARCHIVED) {
            change.setPriority(null);
        }
    }

    @Override
    public void afterCreateCommit(Post post, Context context) {
        mailer.send("New post: " + post.title());
    }
}
