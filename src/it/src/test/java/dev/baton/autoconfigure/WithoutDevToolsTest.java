package dev.baton.autoconfigure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.baton.internal.error.SetupException;
import dev.baton.testing.App;
import dev.baton.testing.RealMongo;
import dev.baton.workspaces.WorkspacesApplication;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.springframework.boot.test.context.FilteredClassLoader;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.core.io.ClassPathResource;

/** An application as a production jar has it. {@code .ci/starter} also checks the jar itself. */
@ExtendWith(OutputCaptureExtension.class)
class WithoutDevToolsTest {
    private static App start(String... settings) {
        Thread thread = Thread.currentThread();
        ClassLoader usual = thread.getContextClassLoader();
        thread.setContextClassLoader(
                new FilteredClassLoader(new ClassPathResource("META-INF/services/" + DevTools.class.getName())));
        try {
            return new App(List.of(WorkspacesApplication.class), List.of(settings));
        } finally {
            thread.setContextClassLoader(usual);
        }
    }

    @Test
    void withNoDatabaseItNamesTheSettingAndTheDependency(CapturedOutput output) {
        assertThatThrownBy(() -> start()).rootCause().isInstanceOf(SetupException.class);
        assertThat(output.getAll()).contains("No database is named", "Set spring.mongodb.uri", "dev.baton:baton-dev");
    }

    @Test
    void askingForTheDevelopmentIssuerNamesTheDependency(CapturedOutput output) {
        String uri = "spring.mongodb.uri=" + RealMongo.newDatabase();
        assertThatThrownBy(() -> start(uri, "baton.indexes=off", "baton.dev-issuer=true"))
                .rootCause()
                .isInstanceOf(SetupException.class);
        assertThat(output.getAll()).contains("baton.dev-issuer is true", "dev.baton:baton-dev");
    }
}
