package example.manual;

import dev.baton.data.Context;
import dev.baton.data.Page;
import dev.baton.workspaces.generated.Post;
import dev.baton.workspaces.generated.PostChange;
import dev.baton.workspaces.generated.PostRepository;
import dev.baton.workspaces.generated.types.PostFilter;
import dev.baton.workspaces.generated.types.PostStatus;
import dev.baton.workspaces.generated.types.PostStatusFilter;
import java.util.List;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

@RestController
class Titles {
    private final PostRepository posts;

    Titles(PostRepository posts) {
        this.posts = posts;
    }

    @GetMapping("/titles")
    List<String> drafts(Context context) {
        PostStatusFilter draft =
                PostStatusFilter.newBuilder().eq(PostStatus.DRAFT).build();
        Page<Post> page = posts.page(
                context,
                posts.first(10).filter(PostFilter.newBuilder().status(draft).build()));
        return page.rows().stream().map(Post::title).toList();
    }

    @PostMapping("/titles")
    int rename(@RequestParam String id, @RequestParam String title, Context context) {
        return posts.update(context, posts.id(id), new PostChange().setTitle(title))
                .version();
    }
}
