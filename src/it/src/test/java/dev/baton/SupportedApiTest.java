package dev.baton;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import dev.baton.testing.Manual;
import java.io.IOException;
import java.lang.reflect.Executable;
import java.lang.reflect.Member;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * The supported API is every public type outside {@code internal} and Spring's wiring. A release may add to it, and may
 * take nothing away. After an addition that is meant, renew the list with {@code -Dbaton.api=write}.
 */
class SupportedApiTest {
    private static final Path LIST = Path.of("src/it/src/test/resources/supported-api.txt");

    private static List<Class<?>> types() {
        return ArchitectureTest.RUNTIME.stream()
                .filter(type -> !type.getName()
                        .matches("dev\\.baton\\.(internal|autoconfigure|workspaces)\\..*|.*AutoConfiguration.*"))
                .<Class<?>>map(JavaClass::reflect)
                .filter(type -> Stream.<Class<?>>iterate(type, Objects::nonNull, Class::getEnclosingClass)
                        .allMatch(each -> Modifier.isPublic(each.getModifiers())))
                .sorted(Comparator.comparing(Class::getName))
                .toList();
    }

    /** A member that names an internal type is for Baton and generated code alone. */
    private static Stream<String> signatures(Class<?> type) {
        Stream<String> members = Stream.<Member[]>of(
                        type.getDeclaredConstructors(), type.getDeclaredMethods(), type.getDeclaredFields())
                .flatMap(Arrays::stream)
                .filter(member ->
                        !member.isSynthetic() && (member.getModifiers() & (Modifier.PUBLIC | Modifier.PROTECTED)) != 0)
                .map(member -> member instanceof Executable code
                        ? code.toGenericString()
                        : ((java.lang.reflect.Field) member).toGenericString())
                .filter(signature -> !signature.contains("dev.baton.internal."))
                .map(signature -> type.getSimpleName() + ": "
                        + signature.replace(type.getName() + ".", "").replaceAll("\\b([a-z0-9]+\\.)+(?=[A-Z])", ""))
                .sorted();
        String parents = Stream.concat(
                        Stream.ofNullable(type.getGenericSuperclass()), Arrays.stream(type.getGenericInterfaces()))
                .map(parent -> " < " + parent.getTypeName())
                .collect(Collectors.joining());
        return Stream.concat(Stream.of(type.toGenericString() + parents.replace(" < java.lang.Object", "")), members);
    }

    @Test
    void isWhatTheListSays() throws IOException {
        List<String> actual =
                types().stream().flatMap(SupportedApiTest::signatures).toList();
        assertThat(actual).as("all that was supported").containsAll(Files.readAllLines(LIST));
        if ("write".equals(System.getProperty("baton.api"))) {
            Files.write(LIST, actual);
        }
        assertThat(actual)
                .as("with no addition by accident")
                .containsExactlyInAnyOrderElementsOf(Files.readAllLines(LIST));
    }

    @Test
    void isWhatTheManualSays() throws IOException {
        assertThat(types().stream()
                        .filter(type -> type.getEnclosingClass() == null)
                        .map(type -> type.getName().replace("dev.baton.", "")))
                .containsExactlyInAnyOrderElementsOf(Manual.supportedTypes());
    }
}
