package dev.baton.write;

import static org.assertj.core.api.Assertions.assertThat;

import dev.baton.testing.Database;
import dev.baton.testing.OnBothDatabases;
import example.depot.ReadFixture;
import java.util.UUID;
import org.junit.jupiter.api.Test;

/** The row that is made from a caller's first token. */
@OnBothDatabases
class ViewerCreationTest extends ReadFixture {
    ViewerCreationTest(Database database) {
        super(database);
    }

    @Test
    void aClaimThatBreaksAConstraintIsNotCopied() {
        String subject = UUID.randomUUID().toString();
        assertThat(app.send(app.token("{'sub': '" + subject + "', 'name': '" + subject + "'}"), "{ me { name } }")
                        .data())
                .isEqualTo("{'me':{'name':null}}");
    }
}
