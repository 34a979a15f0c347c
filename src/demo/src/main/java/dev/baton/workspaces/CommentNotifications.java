package dev.baton.workspaces;

import dev.baton.data.Context;
import dev.baton.workspaces.generated.Comment;
import dev.baton.workspaces.generated.CommentHooks;
import dev.baton.workspaces.generated.NotificationChange;
import dev.baton.workspaces.generated.NotificationRepository;
import dev.baton.workspaces.generated.Post;
import dev.baton.workspaces.generated.PostRepository;
import dev.baton.workspaces.generated.UserRepository;
import java.util.Optional;
import org.springframework.stereotype.Component;

/** Tells a post's author of someone else's comment, in the comment's own transaction. */
@Component
final class CommentNotifications implements CommentHooks {
    private final PostRepository posts;
    private final UserRepository users;
    private final NotificationRepository notifications;

    CommentNotifications(PostRepository posts, UserRepository users, NotificationRepository notifications) {
        this.posts = posts;
        this.users = users;
        this.notifications = notifications;
    }

    @Override
    public void afterCreate(Comment comment, Context context) {
        // No rule lets a caller create a notification.
        Context system = context.asSystem();
        Optional.ofNullable(comment.postId())
                .flatMap(id -> posts.load(system, id))
                .map(Post::authorId)
                .filter(author -> !author.equals(comment.authorId()))
                .flatMap(author -> users.load(system, author))
                .ifPresent(author -> notifications.create(
                        system,
                        new NotificationChange().setRecipientId(author.id()).setCommentId(comment.id())));
    }
}
