package dev.girolane.ebics;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.InflaterInputStream;
import java.util.zip.ZipException;

/** The compression of all order data. A few bytes can expand to any size, so expanding always has a limit. */
public final class Zlib {
    static final String DAMAGED = "its data cannot be decrypted and unpacked";

    /** Of keys, signatures, permissions and the protocol, which are parsed in memory. */
    private static final int MOST_BYTES_HELD = 4 * 1024 * 1024;

    private Zlib() {}

    public static byte[] compress(byte[] content) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (OutputStream deflating = new DeflaterOutputStream(bytes)) {
            deflating.write(content);
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
        return bytes.toByteArray();
    }

    public static byte[] expand(byte[] compressed) {
        return expand(new ByteArrayInputStream(compressed));
    }

    public static byte[] expand(InputStream compressed) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        expand(compressed, bytes, MOST_BYTES_HELD);
        return bytes.toByteArray();
    }

    /** Returns the size, and closes the source. */
    public static long expand(InputStream compressed, OutputStream to, long mostBytes) {
        try (InputStream content = new InflaterInputStream(compressed)) {
            byte[] buffer = new byte[64 * 1024];
            long size = 0;
            for (int count = content.read(buffer); count >= 0; count = content.read(buffer)) {
                size += count;
                if (size > mostBytes) {
                    throw new BadMessage("its data has more than " + mostBytes / (1024 * 1024) + " MiB");
                }
                to.write(buffer, 0, count);
            }
            return size;
        } catch (ZipException | EOFException broken) {
            throw new BadMessage(DAMAGED);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }
}
