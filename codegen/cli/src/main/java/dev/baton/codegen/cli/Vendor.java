package dev.baton.codegen.cli;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;

/**
 * A project's {@code vendor/} folder. No public repository has Baton, so the command line's jar carries it, and the
 * project gets it as a Maven repository of its own.
 */
final class Vendor {
    static final String FOLDER = "vendor/";
    static final String GROUP = FOLDER + "dev/baton/";

    private static final List<String> ARTIFACTS = List.of(
            "baton-bom.pom",
            "baton-parent.pom",
            "baton-model.jar",
            "baton-starter.jar",
            "baton-dev.jar",
            "baton-test.jar",
            "baton-runtime.jar",
            "baton-generator.jar",
            "baton-maven-plugin.jar",
            "baton-contract.jar",
            "baton-codegen.jar");

    private Vendor() {}

    /** Each file by its path in the project. There are none when the command does not run from baton-cli.jar. */
    static Map<String, byte[]> files() throws IOException {
        Map<String, byte[]> files = new LinkedHashMap<>();
        for (String artifact : ARTIFACTS) {
            try (InputStream stream = Vendor.class.getResourceAsStream("artifacts/" + artifact)) {
                if (stream == null) {
                    return Map.of();
                }
                byte[] bytes = stream.readAllBytes();
                String name = artifact.substring(0, artifact.indexOf('.'));
                String path = GROUP + name + "/" + Versions.BATON + "/" + name + "-" + Versions.BATON;
                if (artifact.endsWith(".jar")) {
                    add(files, path + ".jar", bytes);
                    add(files, path + ".pom", pomIn(bytes, name));
                } else {
                    add(files, path + ".pom", bytes);
                }
            }
        }
        return files;
    }

    private static byte[] pomIn(byte[] jar, String name) throws IOException {
        try (ZipInputStream entries = new ZipInputStream(new ByteArrayInputStream(jar))) {
            for (ZipEntry entry = entries.getNextEntry(); entry != null; entry = entries.getNextEntry()) {
                if (entry.getName().equals("META-INF/maven/dev.baton/" + name + "/pom.xml")) {
                    return entries.readAllBytes();
                }
            }
        }
        throw new IOException(name + ".jar holds no POM");
    }

    private static void add(Map<String, byte[]> files, String path, byte[] bytes) {
        files.put(path, bytes);
        try {
            String sum =
                    HexFormat.of().formatHex(MessageDigest.getInstance("SHA-1").digest(bytes));
            files.put(path + ".sha1", sum.getBytes(StandardCharsets.US_ASCII));
        } catch (NoSuchAlgorithmException impossible) {
            throw new IllegalStateException("Every Java runtime has SHA-1", impossible);
        }
    }
}
