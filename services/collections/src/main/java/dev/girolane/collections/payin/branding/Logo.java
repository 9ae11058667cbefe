package dev.girolane.collections.payin.branding;

import dev.girolane.web.problem.Problem;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.Base64;
import java.util.HexFormat;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.stream.MemoryCacheImageInputStream;

/** A PNG or a JPEG. Never an SVG, which could carry a script onto the checkout's origin. */
public final class Logo {
    private static final int MOST_BYTES = 256 * 1024;

    private static final int LONGEST_SIDE = 4_096;

    private final byte[] bytes;
    private final String mediaType;

    private Logo(byte[] bytes, String mediaType) {
        this.bytes = bytes;
        this.mediaType = mediaType;
    }

    /** A small file can hold an image that a payer's browser has no memory for, so a new logo's header is read too. */
    static Logo uploaded(String base64) {
        Logo logo = of(base64);
        if (!logo.hasModestSides()) {
            throw Problem.invalid("logo", "must be a PNG or a JPEG of at most " + LONGEST_SIDE + " pixels a side");
        }
        return logo;
    }

    private boolean hasModestSides() {
        ImageReader reader = ImageIO.getImageReadersByMIMEType(mediaType).next();
        try (MemoryCacheImageInputStream in = new MemoryCacheImageInputStream(new ByteArrayInputStream(bytes))) {
            reader.setInput(in, true, true);
            return Math.max(reader.getWidth(0), reader.getHeight(0)) <= LONGEST_SIDE;
        } catch (IOException | RuntimeException unreadable) {
            return false;
        } finally {
            reader.dispose();
        }
    }

    static Logo of(String base64) {
        byte[] bytes;
        try {
            bytes = Base64.getDecoder().decode(base64.replaceAll("\\s", ""));
        } catch (IllegalArgumentException broken) {
            throw Problem.invalid("logo", "must be in Base64");
        }
        String start = HexFormat.of().formatHex(bytes, 0, Math.min(8, bytes.length));
        boolean png = start.equals("89504e470d0a1a0a");
        if ((!png && !start.startsWith("ffd8ff")) || bytes.length > MOST_BYTES) {
            throw Problem.invalid("logo", "must be a PNG or a JPEG of at most 256 KiB");
        }
        return new Logo(bytes, png ? "image/png" : "image/jpeg");
    }

    public byte[] bytes() {
        return bytes.clone();
    }

    public String mediaType() {
        return mediaType;
    }

    String base64() {
        return Base64.getEncoder().encodeToString(bytes);
    }
}
