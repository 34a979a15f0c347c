package dev.baton.codegen;

import static org.assertj.core.api.Assertions.assertThat;

import dev.baton.internal.graphql.GeneratedApi;
import dev.baton.internal.model.Model;
import dev.baton.testing.Answer;
import dev.baton.testing.App;
import dev.baton.testing.Database;
import dev.baton.testing.Folders;
import dev.baton.testing.OnBothDatabases;
import example.depot.DepotApplication;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.bson.BsonDocument;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.config.BeanPostProcessor;

/** A schema has one viewer, so this runs the depot schema with {@code by} added to its own. */
@OnBothDatabases
class ViewerByFieldTest {
    private final Database database;

    ViewerByFieldTest(Database database) {
        this.database = database;
    }

    static final class ByLogin implements BeanPostProcessor {
        @Override
        public Object postProcessAfterInitialization(Object bean, String name) {
            return bean instanceof GeneratedApi api
                    ? new GeneratedApi(
                            model(), api.resources(), api.seeds(), api.forms(), api.writables(), api.fetchers())
                    : bean;
        }

        private static Model model() {
            Path folder = Folders.create("schema");
            try (Stream<Path> files = Files.list(Path.of("src/it/src/test/schema"))) {
                for (Path file : files.toList()) {
                    Files.writeString(
                            folder.resolve(file.getFileName()),
                            Files.readString(file)
                                    .replace(
                                            "@viewer(",
                                            "@index(fields: \"login\", unique: true) @viewer(by: \"login\", "));
                }
                return Generator.check(folder).model();
            } catch (IOException failure) {
                throw new UncheckedIOException(failure);
            }
        }
    }

    @Test
    void theSubFindsTheRowThatHoldsItOrMakesOne() {
        try (App app = new App(List.of(DepotApplication.class, ByLogin.class), database.settings())) {
            app.insert("operators", "{_id: 'u1', login: 'auth0|7', name: 'Seven'}", "{_id: 'auth0|8', name: 'Decoy'}");
            app.insert(
                    "tours",
                    "{_id: 1, private: true, plannerIds: ['u1']}",
                    "{_id: 2, private: true, plannerIds: ['auth0|8']}");
            String query = "{ me { id name } tours { totalCount } }";
            app.as("auth0|7", query);
            Answer known = app.as("auth0|7", query);
            assertThat(known.data())
                    .isEqualTo(
                            "{'me':{'id':'" + App.id("Operator", "u1") + "','name':'Seven'},'tours':{'totalCount':1}}");
            assertThat(known.commandNames()).containsExactly("find operators", "aggregate tours");

            String newcomer = app.token("{'sub': 'auth0|8', 'name': 'Eight'}");
            List<String> first = App.race(4, i -> app.send(newcomer, query).data());
            assertThat(Set.copyOf(first))
                    .singleElement()
                    .asString()
                    .endsWith("'name':'Eight'},'tours':{'totalCount':0}}");
            assertThat(app.rows("operators", BsonDocument.parse("{login: 'auth0|8'}")))
                    .hasSize(1);
        }
    }
}
