package example.manual;

import dev.baton.data.Context;
import dev.baton.workspaces.WorkspacesApplication;
import dev.baton.workspaces.generated.Channel;
import dev.baton.workspaces.generated.ChannelChange;
import dev.baton.workspaces.generated.ChannelHooks;
import dev.baton.workspaces.generated.Post;
import dev.baton.workspaces.generated.PostHooks;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Import;
import org.springframework.data.mongodb.core.MongoTemplate;
import org.springframework.stereotype.Component;

/** The bundled API with the samples of the manual added. */
@SpringBootApplication
@Import(WorkspacesApplication.class)
public class ManualApplication {
    @Component
    public static class Mailer {
        public final List<String> sent = new CopyOnWriteArrayList<>();

        void send(String text) {
            sent.add(text);
        }
    }

    static class QuotaException extends RuntimeException {}

    /** Writes to a collection of its own, and then fails if a row asks for it. */
    @Bean
    PostHooks audits(MongoTemplate mongo) {
        return new PostHooks() {
            @Override
            public void afterCreate(Post post, Context context) {
                mongo.insert(new org.bson.Document("title", post.title()), "audit");
                if (post.tags().contains("late")) {
                    throw new QuotaException();
                }
            }

            @Override
            public void afterUpdate(Post before, Post after, Context context) {
                if (after.tags().contains("late")) {
                    throw new IllegalStateException("unmapped");
                }
            }
        };
    }

    @Bean
    ChannelHooks failingChannels() {
        return new ChannelHooks() {
            @Override
            public void beforeCreate(ChannelChange change, Context context) {
                change.setName(change.getName().equals("grow") ? "g".repeat(41) : change.getName());
            }

            @Override
            public void afterDelete(Channel row, Context context) {
                throw new QuotaException();
            }
        };
    }
}
