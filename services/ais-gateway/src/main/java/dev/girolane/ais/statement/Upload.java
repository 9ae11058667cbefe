package dev.girolane.ais.statement;

import dev.girolane.ais.format.file.StatementFiles;
import dev.girolane.web.problem.Problem;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Collections;
import java.util.HexFormat;
import java.util.Objects;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;

/** A request's body, in a temporary file. */
record Upload(Path file, String digest) implements AutoCloseable {
    private static final long LARGEST_BYTES = 256L * 1024 * 1024;
    private static final int SMALL_BYTES = 4 * 1024 * 1024;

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

    /** Whether it is read in a moment. A zip counts as what it really unpacks to, whatever it says of itself. */
    boolean isSmall() throws IOException {
        if (Files.size(file) > SMALL_BYTES) {
            return false;
        }
        try (InputStream content = Files.newInputStream(file)) {
            if (!isZip(content.readNBytes(2))) {
                return true;
            }
        }
        int room = SMALL_BYTES;
        try (ZipFile zip = new ZipFile(file.toFile(), StandardCharsets.ISO_8859_1)) {
            for (ZipEntry entry : Collections.list(zip.entries())) {
                try (InputStream content = zip.getInputStream(entry)) {
                    byte[] unpacked = content.readNBytes(room + 1);
                    room -= unpacked.length;
                    if (room < 0 || isZip(unpacked)) {
                        return false;
                    }
                }
            }
            return true;
        } catch (ZipException | EOFException broken) {
            return false;
        }
    }

    private static boolean isZip(byte[] content) {
        return content.length >= 2 && content[0] == 'P' && content[1] == 'K';
    }

    @Override
    public void close() throws IOException {
        Files.delete(file);
    }
}
