package dev.baton.workspaces;

import dev.baton.data.Context;
import dev.baton.error.ApiException;
import dev.baton.workspaces.generated.PostExcerpt;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** {@code Post.excerpt}. */
@Component
final class Excerpts implements PostExcerpt {
    @Override
    public @Nullable String resolve(PostExcerpt.Row post, Arguments arguments, Context context) {
        int length = arguments.length();
        if (length < 0) {
            throw ApiException.badArgument("length", "0 or more", String.valueOf(length));
        }
        String body = post.body();
        if (body == null) {
            return null;
        }
        String line = body.strip().replaceAll("\\s+", " ");
        if (line.codePointCount(0, line.length()) <= length) {
            return line;
        }
        return length == 0
                ? ""
                : line.substring(0, line.offsetByCodePoints(0, length - 1)).stripTrailing() + "…";
    }
}
