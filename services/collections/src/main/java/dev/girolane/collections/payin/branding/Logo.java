package dev.girolane.collections.payin.branding;

import dev.girolane.web.problem.Problem;
import java.util.Base64;
import java.util.HexFormat;

/** A PNG or a JPEG. Never an SVG, which could carry a script onto the checkout's origin. */
public final class Logo {
    private static final int MOST_BYTES = 256 * 1024;

    private final byte[] bytes;
    private final String mediaType;

    private Logo(byte[] bytes, String mediaType) {
        this.bytes = bytes;
        this.mediaType = mediaType;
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
