package dev.girolane.ais.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.Writer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A file with its encoding found out, which can be read any number of times. */
public record TextFile(Path path, Charset charset) {
    private static final int HEAD_CHARACTERS = 64 * 1024;
    private static final Charset WESTERN = Charset.forName("windows-1252");
    private static final Pattern DECLARED = Pattern.compile("<\\?xml[^>]*encoding=[\"']([A-Za-z][\\w-]*)");

    /** By its first bytes, then UTF-8 if it is that, then what XML declares, and otherwise Windows-1252. */
    public static TextFile of(Path path, @Nullable Charset given) throws IOException {
        byte[] start;
        try (InputStream bytes = Files.newInputStream(path)) {
            start = bytes.readNBytes(200);
        }
        if (given != null) {
            return new TextFile(path, given);
        }
        if (start.length > 3 && (start[1] == 0 || (start[0] == -1 && start[1] == -2))) {
            return new TextFile(path, StandardCharsets.UTF_16LE);
        }
        if (start.length > 3 && (start[0] == 0 || (start[0] == -2 && start[1] == -1))) {
            return new TextFile(path, StandardCharsets.UTF_16BE);
        }
        try (Reader strict = Files.newBufferedReader(path)) {
            strict.transferTo(Writer.nullWriter());
            return new TextFile(path, UTF_8);
        } catch (CharacterCodingException notUtf8) {
            Matcher declared = DECLARED.matcher(new String(start, WESTERN));
            boolean usable = declared.find()
                    && Charset.isSupported(declared.group(1))
                    && !declared.group(1).toUpperCase(Locale.ROOT).startsWith("UTF");
            return new TextFile(path, usable ? Charset.forName(declared.group(1)) : WESTERN);
        }
    }

    /** Without a byte order mark. */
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
