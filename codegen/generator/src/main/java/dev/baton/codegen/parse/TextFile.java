package dev.baton.codegen.parse;

import dev.baton.codegen.report.Code;
import dev.baton.codegen.report.Diagnostics;
import graphql.language.SourceLocation;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;

/** Reads text as editors save it: UTF-8, UTF-16 or UTF-32, with or without a byte order mark, with any line ending. */
public final class TextFile {
    private TextFile() {}

    /** The text, with LF line endings. Throws {@link CharacterCodingException} for any other encoding. */
    public static String read(Path file) throws IOException {
        byte[] bytes = Files.readAllBytes(file);
        String text = charset(bytes).newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
        return (text.startsWith("\uFEFF") ? text.substring(1) : text)
                .replace("\r\n", "\n")
                .replace('\r', '\n');
    }

    /** Reports a file that {@link #read} refused, at its first byte that is not text. */
    public static void reportEncoding(Path file, Diagnostics diagnostics) throws IOException {
        byte[] bytes = Files.readAllBytes(file);
        CharBuffer good = CharBuffer.allocate(bytes.length);
        charset(bytes).newDecoder().decode(ByteBuffer.wrap(bytes), good, true);
        String[] lines = good.flip().toString().split("\r\n|\r|\n", -1);
        diagnostics.report(
                new SourceLocation(lines.length, lines[lines.length - 1].length() + 1, file.toString()),
                Code.ENCODING,
                "The file is not UTF-8 or UTF-16 text.",
                "Save it as UTF-8.");
    }

    /** Without a mark, the zero bytes of the first character tell: SDL and JSON start with ASCII. */
    private static Charset charset(byte[] bytes) {
        String start = HexFormat.of().formatHex(bytes, 0, Math.min(4, bytes.length));
        if (start.matches("fffe0000|..000000")) {
            return Charset.forName("UTF-32LE");
        }
        if (start.matches("0000....")) {
            return Charset.forName("UTF-32BE");
        }
        if (start.matches("(fffe|..00).*")) {
            return StandardCharsets.UTF_16LE;
        }
        return start.matches("(feff|00..).*") ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_8;
    }
}
