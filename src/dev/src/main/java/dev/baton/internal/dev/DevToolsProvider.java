package dev.baton.internal.dev;

import dev.baton.autoconfigure.DevTools;
import dev.baton.internal.model.Model;
import dev.baton.internal.security.token.ClaimNames;
import java.nio.file.Path;

/** Offers this artifact's tools to the starter, which finds it as a service. */
public final class DevToolsProvider implements DevTools {
    @Override
    public Database startDatabase(Path folder) {
        return new EmbeddedDatabase(folder);
    }

    @Override
    public Issuer newIssuer(Model model, ClaimNames names) {
        return new DevIssuer(model, names);
    }
}
