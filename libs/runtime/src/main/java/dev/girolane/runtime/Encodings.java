package dev.girolane.runtime;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Writer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Finds the encoding of a file from a bank or a spreadsheet. The detectors in libraries guess, and misread in silence:
 * juniversalchardet takes "Grüße" in Windows-1252 for Cyrillic, and ICU misses UTF-8 whose first accent comes late.
 */
public final class Encodings {
    private static final Charset WESTERN = Charset.forName("windows-1252");
    private static final Pattern DECLARED = Pattern.compile("<\\?xml[^>]*encoding=[\"']([A-Za-z][\\w-]*)");

    private Encodings() {}

    /** Returns UTF-16 if the first bytes show it, UTF-8 if all of the stream is that, what XML declares, or else Windows-1252. */
    public static Charset of(InputStream file) throws IOException {
        BufferedInputStream bytes = new BufferedInputStream(file);
        bytes.mark(200);
        byte[] start = bytes.readNBytes(200);
        bytes.reset();
        if (start.length > 3 && (start[1] == 0 || (start[0] == -1 && start[1] == -2))) {
            return StandardCharsets.UTF_16LE;
        }
        if (start.length > 3 && (start[0] == 0 || (start[0] == -2 && start[1] == -1))) {
            return StandardCharsets.UTF_16BE;
        }
        try {
            new InputStreamReader(bytes, UTF_8.newDecoder()).transferTo(Writer.nullWriter());
            return UTF_8;
        } catch (CharacterCodingException notUtf8) {
            Matcher declared = DECLARED.matcher(new String(start, WESTERN));
            boolean usable = declared.find()
                    && Charset.isSupported(declared.group(1))
                    && !declared.group(1).toUpperCase(Locale.ROOT).startsWith("UTF");
            return usable ? Charset.forName(declared.group(1)) : WESTERN;
        }
    }
}
