package dev.baton.codegen.contract;

import dev.baton.internal.model.Discriminator;
import dev.baton.internal.model.IdKind;
import dev.baton.internal.model.ObjectType;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Random;
import java.util.UUID;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Makes and takes apart global IDs, both valid and invalid ones. */
final class Ids {
    private Ids() {}

    static String of(String type, String raw) {
        return Base64.getEncoder().encodeToString((type + ":" + raw).getBytes(StandardCharsets.UTF_8));
    }

    /** What follows the colon; null unless this is an ID of the type. */
    static @Nullable String raw(ObjectType type, String id) {
        try {
            String plain = new String(Base64.getDecoder().decode(id), StandardCharsets.UTF_8);
            Discriminator tags = type.discriminator();
            int colon = plain.indexOf(':');
            return colon > 0 && (tags == null ? List.of(type.name()) : tags.types()).contains(plain.substring(0, colon))
                    ? plain.substring(colon + 1)
                    : null;
        } catch (IllegalArgumentException malformed) {
            return null;
        }
    }

    /** A well-formed ID that no row has. */
    static String unused(ObjectType type) {
        return of(type.name(), unusedRaw(type));
    }

    /** An ID for a row to be created. */
    static String fresh(ObjectType type, Random random) {
        UUID bits = UUID.randomUUID();
        return of(
                type.name(),
                switch (type.stored().idKind()) {
                    case OBJECT_ID, STRING -> bits.toString().replace("-", "").substring(0, 24);
                    case INT -> String.valueOf(-1 - random.nextInt(Integer.MAX_VALUE));
                    case UUID, UUID_JAVA_LEGACY, UUID_CSHARP_LEGACY, UUID_PYTHON_LEGACY -> bits.toString();
                });
    }

    static List<String> malformed(ObjectType type) {
        List<String> ids = new ArrayList<>(List.of("not an ID", "", "bm8gY29sb24=", unusedRaw(type)));
        if (type.stored().idKind() != IdKind.STRING) {
            ids.add(of(type.name(), "not-its-kind"));
        }
        return ids;
    }

    /** IDs of other types, which a server that ignored an ID's type would accept as {@code expected}. */
    static List<String> ofOtherTypes(ObjectType expected, List<ObjectType> others) {
        return Stream.concat(Stream.of("NoSuchType"), others.stream().map(ObjectType::name))
                .filter(name -> !name.equals(expected.name()))
                .limit(3)
                .map(name -> of(name, unusedRaw(expected)))
                .toList();
    }

    private static String unusedRaw(ObjectType type) {
        return switch (type.stored().idKind()) {
            case OBJECT_ID -> "ffffffffffffba7011ba7011";
            case STRING -> "baton-contract:unused";
            case INT -> "-9007199254740001";
            case UUID, UUID_JAVA_LEGACY, UUID_CSHARP_LEGACY, UUID_PYTHON_LEGACY ->
                "ffffffff-ffff-4fff-8fff-ba7011ba7011";
        };
    }
}
