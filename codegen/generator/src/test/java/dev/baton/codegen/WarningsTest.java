package dev.baton.codegen;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the build points out without failing. */
class WarningsTest {
    private static final String STORED = " @connection @allow(to: [READ, CREATE], if: \"true\") ";

    private final List<String> warnings = new ArrayList<>();

    @TempDir
    Path folder;

    private List<String> check(String sdl) throws IOException {
        Files.writeString(folder.resolve("s.graphqls"), sdl.replace(" STORED ", STORED));
        Generator.check(folder, warning -> warnings.add(warning.asWarning().replace(folder + File.separator, "")));
        return warnings;
    }

    @Test
    void aCreateThatCannotGiveARequiredField() throws IOException {
        assertThat(check("""
                        type Mutation { add(n: Int!, parts: [NewB!]): A @create(type: "A") }
                        type A implements Node @collection(name: "a") STORED { id: ID! n: Int! s: String! parts: BConnection }
                        type B @collection(name: "b") STORED { id: ID! a: A! n: Int x: Int! y: Int! }
                        input NewB { n: Int }
                        """))
                .containsExactly(
                        "s.graphqls:1:17: warning: [REQUIRED_NOT_GIVEN] add cannot give the required s of A, so it fails unless a hook supplies it. Add it to the input, or remove the !.",
                        "s.graphqls:1:30: warning: [REQUIRED_NOT_GIVEN] parts cannot give the required x, y of B, so it fails unless a hook supplies them. Add them to the input, or remove the !.");
    }

    @Test
    void aGuardedValueThatIsCopiedIntoAnOpenField() throws IOException {
        assertThat(check("""
                    type A implements Node @collection(name: "a") STORED { id: ID! pin: String @hidden
                    shown: String @set(value: "pin")
                    kept: String @hidden @set(value: "pin") }
                    """))
                .singleElement()
                .asString()
                .startsWith("s.graphqls:2:27: warning: [VALUE_WOULD_SHOW] A.pin is guarded or @hidden, but A.shown,");
    }

    @Test
    void noneForFieldsThatExpressionsFillOrThatOutrankATerm() throws IOException {
        assertThat(check("""
                    type Mutation { add: A @create(type: "A", set: {args: "1"}) }
                    type A implements Node @collection(name: "a") STORED @check(that: "now > old + args") {
                      id: ID! now: Int! @default(value: "9") old: Int! @set(value: "args") args: Int! }
                    """)).isEmpty();
    }

    @Test
    void noneForWhatTheServerFills() throws IOException {
        assertThat(check("""
                        type Mutation { add: A @create(type: "A") }
                        type A implements Node @collection(name: "a") STORED { id: ID! tags: [String!]! at: DateTime! @set(to: CREATED_AT) }
                        """)).isEmpty();
    }

    @Test
    void aNonNullReferenceOrPayloadFieldThatARuleCouldHide() throws IOException {
        String fix = " Remove the !, so that its parent survives.";
        String hidden = " is non-null, but the READ rule of A could hide its row." + fix;
        assertThat(check("""
                        type Mutation { add: Added @create(type: "A") make: A! @create(type: "A") }
                        type Added { a: A! aEdge: AEdge! }
                        type A implements Node @collection(name: "a") @connection @allow(to: [READ, CREATE], if: "hasRole('a')") { id: ID! }
                        type B @collection(name: "b") STORED { id: ID!
                        a: A!
                        b: B! @allow(to: READ, if: "false")
                        open: B! }
                        """))
                .containsExactly(
                        "s.graphqls:1:47: warning: [NON_NULL_HIDEABLE] Mutation.make" + hidden,
                        "s.graphqls:2:14: warning: [NON_NULL_HIDEABLE] Added.a" + hidden,
                        "s.graphqls:2:20: warning: [NON_NULL_HIDEABLE] Added.aEdge" + hidden,
                        "s.graphqls:5:1: warning: [NON_NULL_HIDEABLE] B.a" + hidden,
                        "s.graphqls:6:1: warning: [NON_NULL_HIDEABLE] B.b is non-null, but its rule could hide it."
                                + fix);
    }

    @Test
    void noneForADirectiveThatIsPlainlyTheTeams() throws IOException {
        String limit = "directive @limit(cost: Int) on FIELD_DEFINITION type Query { a: Int @limit(cost: 1) }";
        assertThat(check(limit)).isEmpty();
    }

    @Test
    void warningsAreGivenBesideMistakes() {
        assertThatThrownBy(() -> check("""
                        type Mutation { add: A @create(type: "A") }
                        type A implements Node @collection(name: "a") STORED { id: ID! s: String! t: Nothing }
                        """)).hasMessageStartingWith("The schema has 1 mistake:");
        assertThat(warnings).singleElement().asString().contains("[REQUIRED_NOT_GIVEN]");
    }
}
