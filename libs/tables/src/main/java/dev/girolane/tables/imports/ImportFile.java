package dev.girolane.tables.imports;

import static java.util.Objects.requireNonNullElse;

import dev.girolane.tables.TextFile;
import dev.girolane.tables.UnreadableFile;
import dev.girolane.tables.Workbook;
import dev.girolane.web.problem.Problem;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.apache.commons.io.IOUtils;
import org.jspecify.annotations.Nullable;

/** A request's body in a temporary file, and the one table of customers in it. */
public final class ImportFile implements AutoCloseable {
    private static final long LARGEST_BYTES = 64L * 1024 * 1024;
    private static final Pattern OTHER_FORMAT = Pattern.compile("%PDF|ÐÏ\u0011à|\u001f\u008b|\\s*<[?!A-Za-z]");
    private static final String NAME_THE_COLUMNS = " Name the columns, as in columns=name:Member,reference:No.";

    private final Path file;
    private final String digest;

    private ImportFile(Path file, String digest) {
        this.file = file;
        this.digest = digest;
    }

    public static ImportFile of(@Nullable InputStream body) throws IOException, NoSuchAlgorithmException {
        Path file = Files.createTempFile("girolane-import", null);
        MessageDigest digest = MessageDigest.getInstance("SHA-256");
        try (InputStream content =
                        new DigestInputStream(requireNonNullElse(body, InputStream.nullInputStream()), digest);
                OutputStream copy = Files.newOutputStream(file)) {
            if (IOUtils.copyLarge(content, copy, 0, LARGEST_BYTES + 1) > LARGEST_BYTES) {
                throw new Problem(413, "body_too_large", "The file may be 64 MiB at most. Split it.");
            }
        } catch (IOException | RuntimeException failure) {
            Files.delete(file);
            throw failure;
        }
        return new ImportFile(file, HexFormat.of().formatHex(digest.digest()));
    }

    /** Stands for the body where a repeated request is recognised. */
    public String digest() {
        return digest;
    }

    /** Finds the table. Call it once, since a workbook is replaced by its sheet. */
    public ImportTable table(Set<Field> wanted, ImportOptions options, int mostRows) throws IOException {
        try {
            TextFile text = text(wanted, options);
            String head = text.head().strip();
            if (head.isEmpty()) {
                throw new UnreadableFile("The file is empty.");
            }
            Header header = Header.find(text, wanted, options.columns())
                    .orElseThrow(() -> new UnreadableFile((options.columns().isEmpty()
                                    ? "The file has no header row with a customer's name or number."
                                    : "No row of the file has all the headings that columns= names, and a customer's name or number. Check their spelling.")
                            + " Its first line is "
                            + UnreadableFile.quote(head.lines().findFirst().orElse("")) + "." + NAME_THE_COLUMNS));
            return ImportTable.survey(text, header, options, mostRows);
        } catch (UnreadableFile refusal) {
            throw refusal(String.valueOf(refusal.getMessage()));
        }
    }

    /** For what is wrong with a file as a whole. */
    public static Problem refusal(String detail) {
        return new Problem(422, "unreadable_file", detail);
    }

    @Override
    public void close() throws IOException {
        Files.delete(file);
    }

    private TextFile text(Set<Field> wanted, ImportOptions options) throws IOException {
        String start;
        try (InputStream bytes = Files.newInputStream(file)) {
            start = new String(bytes.readNBytes(8), StandardCharsets.ISO_8859_1);
        }
        if (OTHER_FORMAT.matcher(start).lookingAt()) {
            throw otherFormat();
        }
        return start.startsWith("PK\u0003\u0004") ? sheet(wanted, options) : TextFile.of(file, options.encoding());
    }

    private TextFile sheet(Set<Field> wanted, ImportOptions options) throws IOException {
        Path table = Files.createTempFile("girolane-import", null);
        List<String> found = new ArrayList<>();
        try {
            try (ZipFile zip = new ZipFile(file.toFile(), StandardCharsets.ISO_8859_1)) {
                if (!Workbook.recognises(zip)) {
                    throw otherFormat();
                }
                Workbook.eachSheet(file, zip, (name, text) -> {
                    if (Header.find(text, wanted, options.columns()).isPresent()) {
                        found.add(UnreadableFile.quote(name));
                        Files.move(text.path(), table, StandardCopyOption.REPLACE_EXISTING);
                    }
                });
            }
            if (found.size() != 1) {
                throw new UnreadableFile(
                        found.isEmpty()
                                ? "No sheet has a header row with a customer's name or number." + NAME_THE_COLUMNS
                                : "The sheets " + String.join(" and ", found)
                                        + " all hold customers. Send each as a file of its own.");
            }
            return new TextFile(Files.move(table, file, StandardCopyOption.REPLACE_EXISTING), StandardCharsets.UTF_8);
        } catch (ZipException | java.io.EOFException broken) {
            throw new UnreadableFile("The workbook is damaged or cut short. Save it again as xlsx or CSV.");
        } finally {
            Files.deleteIfExists(table);
        }
    }

    private static UnreadableFile otherFormat() {
        return new UnreadableFile("This is neither CSV nor xlsx, or it has a password. Save the list as one of those.");
    }
}
