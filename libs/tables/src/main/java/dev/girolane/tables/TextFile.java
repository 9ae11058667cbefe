package dev.girolane.tables;

import dev.girolane.runtime.Encodings;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** A file with its encoding found out, which can be read any number of times. */
public record TextFile(Path path, Charset charset) {
    private static final int HEAD_CHARACTERS = 64 * 1024;

    /** @param given the encoding that the sender named, if any */
    public static TextFile of(Path path, @Nullable Charset given) throws IOException {
        try (InputStream bytes = Files.newInputStream(path)) {
            return new TextFile(path, given != null ? given : Encodings.of(bytes));
        }
    }

    /** Opens the text, and skips a byte order mark. */
    public BufferedReader open() throws IOException {
        BufferedReader text =
                new BufferedReader(new InputStreamReader(Files.newInputStream(path), charset), HEAD_CHARACTERS);
        text.mark(1);
        if (text.read() != '\uFEFF') {
            text.reset();
        }
        return text;
    }

    public String head() throws IOException {
        try (Reader text = open()) {
            char[] head = new char[HEAD_CHARACTERS];
            return new String(head, 0, Math.max(0, text.read(head)));
        }
    }
}
