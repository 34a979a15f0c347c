package dev.baton.internal.model;

import dev.baton.model.Action;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What the directives of a stored type say.
 *
 * @param open whether the type is {@code @public}
 * @param rules for each granted action, its {@code @allow} rules joined by OR
 * @param viewerClaims on the {@code @viewer} type, the claims copied on first sight; null on every other
 * @param viewerKey on the {@code @viewer} type, the field that holds the token's {@code sub}, unless that is the id
 */
public record Storage(
        String collection,
        IdKind idKind,
        boolean open,
        List<String> readScopes,
        List<String> writeScopes,
        Map<Action, Rule> rules,
        List<Index> indexes,
        Order defaultOrder,
        @Nullable List<String> viewerClaims,
        @Nullable String viewerKey,
        @Nullable Discriminator discriminator,
        List<Check> checks) {

    /** The rule for an action. Without one, the action is denied. */
    public Rule rule(Action action) {
        return rules.getOrDefault(action, new Rule.Always(false));
    }

    public @Nullable Index textIndex() {
        return indexes.stream()
                .filter(index -> index.text() != null)
                .findFirst()
                .orElse(null);
    }

    public Storage withRules(Map<Action, Rule> granted, List<Check> checked) {
        return new Storage(
                collection,
                idKind,
                open,
                readScopes,
                writeScopes,
                granted,
                indexes,
                defaultOrder,
                viewerClaims,
                viewerKey,
                discriminator,
                checked);
    }
}
