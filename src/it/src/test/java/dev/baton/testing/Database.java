package dev.baton.testing;

import java.util.List;

/** The databases that one suite runs on. */
public enum Database {
    EMBEDDED,
    REAL;

    /** Settings for a new, empty database. Where there is no real MongoDB, the calling test is skipped. */
    public List<String> settings() {
        if (this == EMBEDDED) {
            return List.of("baton.data-dir=" + Folders.create("data"));
        }
        return List.of("spring.mongodb.uri=" + RealMongo.newDatabase(), "baton.dev-issuer=true");
    }
}
