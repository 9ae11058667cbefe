package dev.girolane.collections.payin.branding;

import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What the checkout needs to know before it fetches a logo. */
public record Brand(@Nullable String colour, boolean hasLogo) {
    public static final Brand NONE = new Brand(null, false);

    private static final double LEAST_CONTRAST = 4.5;

    /** The colour carries white text and is itself text on white, so a light one is darkened until both can be read. */
    public String styleSheet() {
        if (colour == null) {
            return "";
        }
        int[] channels = IntStream.of(1, 3, 5)
                .map(at -> Integer.parseInt(colour.substring(at, at + 2), 16))
                .toArray();
        while (contrastWithWhite(channels) < LEAST_CONTRAST) {
            channels = IntStream.of(channels).map(channel -> channel * 97 / 100).toArray();
        }
        return ":root { --accent: #%02x%02x%02x; }\n".formatted(channels[0], channels[1], channels[2]);
    }

    /** Gives the contrast ratio as WCAG 2 defines it. */
    private static double contrastWithWhite(int[] channels) {
        return 1.05
                / (0.2126 * linear(channels[0]) + 0.7152 * linear(channels[1]) + 0.0722 * linear(channels[2]) + 0.05);
    }

    private static double linear(int channel) {
        double share = channel / 255.0;
        return share <= 0.04045 ? share / 12.92 : Math.pow((share + 0.055) / 1.055, 2.4);
    }
}
