package dev.girolane.tables;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/** Measures a workbook before it is parsed. A zip's own word on its sizes may be false, so the parts are unpacked and counted. */
final class WorkbookLimits {
    private static final long MEBIBYTE = 1024 * 1024;
    private static final long MOST_SHEET_BYTES = 256 * MEBIBYTE;

    /** The parser holds the shared texts and the styles in memory. */
    private static final long MOST_OTHER_BYTES = 24 * MEBIBYTE;

    private static final int MOST_PARTS = 1_000;
    private static final byte[] END_OF_ROW = {'r', 'o', 'w', '>'};

    private long sheetBytes;
    private long otherBytes;

    private WorkbookLimits() {}

    static void check(ZipFile zip) throws IOException {
        if (zip.size() > MOST_PARTS) {
            throw tooLarge("more than " + MOST_PARTS + " parts");
        }
        WorkbookLimits limits = new WorkbookLimits();
        List<? extends ZipEntry> parts = zip.stream().toList();
        for (ZipEntry part : parts) {
            try (InputStream content = zip.getInputStream(part)) {
                limits.count(content, part.getName().contains("worksheets/"));
            }
        }
    }

    static UnreadableFile tooLarge(String what) {
        return new UnreadableFile("The workbook has " + what + ". Save it as CSV, or split it.");
    }

    private void count(InputStream content, boolean sheet) throws IOException {
        byte[] buffer = new byte[64 * 1024];
        long inRow = 0;
        int matched = 0;
        for (int count = content.read(buffer); count >= 0; count = content.read(buffer)) {
            sheetBytes += sheet ? count : 0;
            otherBytes += sheet ? 0 : count;
            for (int at = 0; sheet && at < count; at++) {
                matched = buffer[at] == END_OF_ROW[matched] ? matched + 1 : 0;
                inRow = matched == END_OF_ROW.length ? 0 : inRow + 1;
                matched %= END_OF_ROW.length;
            }
            if (sheetBytes > MOST_SHEET_BYTES) {
                throw tooLarge("sheets that unpack to more than 256 MiB");
            }
            if (otherBytes > MOST_OTHER_BYTES) {
                throw tooLarge("texts, styles and pictures that unpack to more than 24 MiB");
            }
            if (inRow > 4 * MEBIBYTE) {
                throw tooLarge("a row of more than 4 MiB");
            }
        }
    }
}
