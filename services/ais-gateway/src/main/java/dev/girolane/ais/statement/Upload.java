package dev.girolane.ais.statement;

import dev.girolane.ais.format.file.StatementFiles;
import dev.girolane.web.problem.Problem;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A request's body, in a temporary file. */
record Upload(Path file, String digest) implements AutoCloseable {
    private static final long LARGEST_BYTES = 256L * 1024 * 1024;

    static Upload of(@Nullable InputStream body) throws IOException, NoSuchAlgorithmException {
        Path file = Files.createTempFile("girolane-statement", null);
        try (DigestInputStream content = new DigestInputStream(
                Objects.requireNonNullElse(body, InputStream.nullInputStream()),
                MessageDigest.getInstance("SHA-256"))) {
            if (StatementFiles.copy(content, file, LARGEST_BYTES) > LARGEST_BYTES) {
                throw new Problem(
                        413, "body_too_large", "A statement file may be 256 MiB at most. Zip it, or split it by date.");
            }
            return new Upload(
                    file, HexFormat.of().formatHex(content.getMessageDigest().digest()));
        } catch (IOException | RuntimeException failure) {
            Files.delete(file);
            throw failure;
        }
    }

    @Override
    public void close() throws IOException {
        Files.delete(file);
    }
}
