package dev.baton.bench.floor;

import org.jspecify.annotations.Nullable;
import org.springframework.boot.autoconfigure.AutoConfigurationImportFilter;
import org.springframework.boot.autoconfigure.AutoConfigurationMetadata;
import org.springframework.context.EnvironmentAware;
import org.springframework.core.env.Environment;

/** Keeps the floor from starting GraphQL and Spring Data, which share its jar. */
public class WithoutGraphql implements AutoConfigurationImportFilter, EnvironmentAware {
    private boolean floor;

    @Override
    public void setEnvironment(Environment environment) {
        floor = environment.matchesProfiles("floor");
    }

    @Override
    public boolean[] match(@Nullable String[] candidates, AutoConfigurationMetadata metadata) {
        boolean[] kept = new boolean[candidates.length];
        for (int i = 0; i < kept.length; i++) {
            String name = candidates[i];
            kept[i] = !floor || name == null || !(name.contains(".graphql.") || name.contains(".data."));
        }
        return kept;
    }
}
