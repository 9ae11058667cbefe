package dev.girolane.ais.format;

import static org.assertj.core.api.Assertions.assertThat;

import dev.girolane.tables.UnreadableFile;
import jakarta.ws.rs.OPTIONS;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Currency;

/** For {@code deploy/fuzz/run}: any file is read, or refused as {@link UnreadableFile}. */
public final class StatementFuzzer {
    private static final Options OPTIONS = Options.NONE.in(Currency.getInstance("EUR"));

    private StatementFuzzer() {}

    public static void fuzzerTestOneInput(byte[] input) throws IOException {
        Path file = Files.write(Files.createTempFile("statement", null), input);
        try {
            Read.file(file, OPTIONS);
        } catch (UnreadableFile refusal) {
            assertThat(refusal.getMessage()).isNotBlank().doesNotEndWith(": null.");
        } finally {
            Files.delete(file);
        }
    }
}
