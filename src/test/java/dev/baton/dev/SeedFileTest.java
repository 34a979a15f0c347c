package dev.baton.dev;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.bson.BsonDocument;
import org.bson.BsonInt32;
import org.bson.BsonInt64;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SeedFileTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "{\"a\": 1}\n{\"a\": {\"$numberLong\": \"2\"}}\n",
                "[\n{\"a\": 1},\n{\"a\": {\"$numberLong\": \"2\"}}\n]\n"
            })
    void readsLinesAndArrays(String text) {
        assertThat(SeedFile.parse("x.json", text))
                .containsExactly(new BsonDocument("a", new BsonInt32(1)), new BsonDocument("a", new BsonInt64(2)));
    }

    @Test
    void anEmptyFileHasNoRows() {
        assertThat(SeedFile.parse("x.json", " \n")).isEmpty();
        assertThat(SeedFile.parse("x.json", "[]")).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{}\n{\"a\": }\n{}",
                "[{},\n3,\n{}]",
                "{}\n{\"a\": {\"$oid\": \"x\"}}\n{}",
                "[{}]\n{}",
                "{}\n{\"a\": 1",
                "[{},\n{}"
            })
    void namesTheLineOfAMistake(String text) {
        assertThatThrownBy(() -> SeedFile.parse("x.json", text)).hasMessageStartingWith("seed/x.json:2: ");
    }
}
