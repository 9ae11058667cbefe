package dev.girolane.tables;

import java.io.FilterReader;
import java.io.IOException;
import java.io.Reader;

/** Refuses to read on when one line or record never ends, so that no file can fill the memory. */
public final class BoundedReader extends FilterReader {
    private static final int LONGEST = 1024 * 1024;

    private long sinceLast;

    public BoundedReader(Reader text) {
        super(text);
    }

    /** Resets the limit. Call it after each line or record. */
    public void endOfRecord() {
        sinceLast = 0;
    }

    @Override
    public int read(char[] buffer, int offset, int length) throws IOException {
        int count = super.read(buffer, offset, length);
        sinceLast += Math.max(0, count);
        if (sinceLast > LONGEST) {
            throw new UnreadableFile(
                    "A line, or a quoted cell, goes on for more than a million characters. Is a closing quote missing?");
        }
        return count;
    }
}
