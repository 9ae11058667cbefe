package dev.girolane.ais.format.file;

import dev.girolane.ais.format.ForeignFormat;
import dev.girolane.ais.format.Options;
import dev.girolane.ais.format.StatementHandler;
import dev.girolane.ais.format.camt.CamtReader;
import dev.girolane.ais.format.csv.CsvReader;
import dev.girolane.ais.format.mt940.Mt940Reader;
import dev.girolane.ais.format.ofx.OfxReader;
import dev.girolane.ais.format.xlsx.XlsxReader;
import dev.girolane.tables.TextFile;
import dev.girolane.tables.UnreadableFile;
import dev.girolane.tables.Workbook;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;

/** Finds a file's format from its content, and reads it. */
public final class StatementFiles {
    private static final int MOST_FILES = 5_000;
    private static final long MOST_UNPACKED_BYTES = 1024L * 1024 * 1024;

    private StatementFiles() {}

    /** Returns the format's name. */
    public static String read(Path file, Options options, StatementHandler handler) throws IOException {
        if (!isZip(file)) {
            return readOne(file, options, handler);
        }
        try (ZipFile zip = new ZipFile(file.toFile(), StandardCharsets.ISO_8859_1)) {
            if (Workbook.recognises(zip)) {
                XlsxReader.read(file, zip, options, handler);
                return "xlsx";
            }
            if (zip.getEntry("[Content_Types].xml") != null || zip.getEntry("mimetype") != null) {
                throw ForeignFormat.refusal("an office document other than xlsx, such as ods or xlsb");
            }
            List<ZipEntry> entries = zip.stream()
                    .filter(entry ->
                            !entry.isDirectory() && !entry.getName().matches("(?s)(.*/)?(\\.|__MACOSX/|Thumbs.db).*"))
                    .limit(MOST_FILES + 1)
                    .sorted(Comparator.comparing(ZipEntry::getName))
                    .map(ZipEntry.class::cast)
                    .toList();
            if (entries.isEmpty() || entries.size() > MOST_FILES) {
                throw new UnreadableFile("A zip must hold from 1 to " + MOST_FILES + " files.");
            }
            if (options.textLines() != null && entries.size() > 1) {
                throw new UnreadableFile("text_lines is about one file. Unpack the zip, and send that file alone.");
            }
            long room = MOST_UNPACKED_BYTES;
            for (ZipEntry entry : entries) {
                if (isPdf(zip, entry)) {
                    handler.warn(UnreadableFile.quote(entry.getName()) + " is a PDF, and was left out.");
                } else {
                    room -= readPacked(zip, entry, room, options, handler);
                }
            }
            if (room == MOST_UNPACKED_BYTES) {
                throw ForeignFormat.refusal("a zip of nothing but PDF files");
            }
            return "zip";
        } catch (ZipException | java.io.EOFException broken) {
            throw new UnreadableFile("The zip cannot be unpacked: " + broken.getMessage() + ".");
        }
    }

    /** Copies a stream to a file, and returns its size, which is more than the limit if it did not fit. */
    public static long copy(InputStream from, Path to, long limit) throws IOException {
        try (OutputStream file = Files.newOutputStream(to)) {
            byte[] buffer = new byte[64 * 1024];
            long size = 0;
            for (int count = from.read(buffer); count >= 0 && size <= limit; count = from.read(buffer)) {
                file.write(buffer, 0, count);
                size += count;
            }
            return size;
        }
    }

    private static long readPacked(ZipFile zip, ZipEntry entry, long room, Options options, StatementHandler handler)
            throws IOException {
        Path unpacked = Files.createTempFile("girolane-statement", null);
        try (InputStream content = zip.getInputStream(entry)) {
            long size = copy(content, unpacked, room);
            if (size > room) {
                throw new UnreadableFile("The zip unpacks to more than 1 GiB.");
            }
            handler.nextFile();
            readOne(unpacked, options, handler);
            return size;
        } catch (UnreadableFile fault) {
            throw new UnreadableFile("In " + UnreadableFile.quote(entry.getName()) + ": " + fault.getMessage());
        } finally {
            Files.delete(unpacked);
        }
    }

    private static String readOne(Path path, Options options, StatementHandler handler) throws IOException {
        if (isZip(path)) {
            return readPackedWorkbook(path, options, handler);
        }
        refuseForeign(firstBytes(path));
        TextFile file = TextFile.of(path, options.encoding());
        String head = file.head().strip();
        if (head.isEmpty()) {
            throw new UnreadableFile("The file is empty.");
        }
        refuseForeign(head);
        if (OfxReader.recognises(head)) {
            handler.format("ofx");
            OfxReader.read(file, options, handler);
            return "ofx";
        }
        if (head.startsWith("<")) {
            return CamtReader.read(file, handler);
        }
        if (Mt940Reader.recognises(head)) {
            handler.format("mt940");
            Mt940Reader.read(file, options, handler);
            return "mt940";
        }
        CsvReader.read(file, options, handler);
        return "csv";
    }

    private static String readPackedWorkbook(Path file, Options options, StatementHandler handler) throws IOException {
        try (ZipFile zip = new ZipFile(file.toFile(), StandardCharsets.ISO_8859_1)) {
            if (!Workbook.recognises(zip)) {
                throw new UnreadableFile("A zip inside a zip is not read. Send the inner one alone.");
            }
            XlsxReader.read(file, zip, options, handler);
            return "xlsx";
        }
    }

    private static void refuseForeign(String head) {
        ForeignFormat.of(head).ifPresent(format -> {
            throw format.refusal();
        });
    }

    /** Banks pack a copy for people beside the statement. */
    private static boolean isPdf(ZipFile zip, ZipEntry entry) throws IOException {
        try (InputStream content = zip.getInputStream(entry)) {
            return ForeignFormat.of(firstBytes(content)).equals(Optional.of(ForeignFormat.PDF));
        }
    }

    private static boolean isZip(Path file) throws IOException {
        return firstBytes(file).startsWith("PK\u0003\u0004");
    }

    private static String firstBytes(Path file) throws IOException {
        try (InputStream bytes = Files.newInputStream(file)) {
            return firstBytes(bytes);
        }
    }

    private static String firstBytes(InputStream bytes) throws IOException {
        return new String(bytes.readNBytes(8), StandardCharsets.ISO_8859_1);
    }
}
