package example.manual;

import dev.baton.access.Caller;
import dev.baton.model.Action;
import dev.baton.workspaces.generated.Comment;
import dev.baton.workspaces.generated.CommentChange;
import dev.baton.workspaces.generated.CommentPolicy;
import java.time.Duration;
import java.time.Instant;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

@Component
class CommentsCloseAfterADay implements CommentPolicy {
    @Override
    public boolean allows(Action action, Caller caller, Comment comment, @Nullable CommentChange input) {
        return action != Action.UPDATE
                || comment.createdAt().isAfter(Instant.now().minus(Duration.ofDays(1)));
    }
}
