package dev.girolane.web.page;

import com.google.zxing.BarcodeFormat;
import com.google.zxing.EncodeHintType;
import com.google.zxing.MultiFormatWriter;
import com.google.zxing.WriterException;
import com.google.zxing.common.BitMatrix;
import com.google.zxing.qrcode.decoder.ErrorCorrectionLevel;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Map;
import javax.imageio.ImageIO;
import javax.imageio.stream.MemoryCacheImageOutputStream;

/** Writes images and codes as PNG, with no temporary file. */
public final class Png {
    private Png() {}

    public static byte[] of(BufferedImage image) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (MemoryCacheImageOutputStream out = new MemoryCacheImageOutputStream(bytes)) {
            ImageIO.write(image, "png", out);
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
        return bytes.toByteArray();
    }

    public static byte[] qrCode(String text, int pixels, ErrorCorrectionLevel level) {
        return code(text, BarcodeFormat.QR_CODE, pixels, pixels, Map.of(EncodeHintType.ERROR_CORRECTION, level));
    }

    /** One frame of BankID's animated code. */
    public static byte[] bankIdCode(String text) {
        return qrCode(text, 245, ErrorCorrectionLevel.L);
    }

    public static byte[] code128(String text) {
        // It takes 11 modules for a character, and 55 for its ends and quiet zones. Each gets 3 pixels.
        return code(text, BarcodeFormat.CODE_128, 3 * (11 * text.length() + 55), 140, Map.of());
    }

    private static byte[] code(String text, BarcodeFormat format, int width, int height, Map<EncodeHintType, ?> hints) {
        BitMatrix dark;
        try {
            dark = new MultiFormatWriter().encode(text, format, width, height, hints);
        } catch (WriterException tooLong) {
            throw new IllegalArgumentException("does not fit in the code", tooLong);
        }
        BufferedImage image = new BufferedImage(dark.getWidth(), dark.getHeight(), BufferedImage.TYPE_BYTE_BINARY);
        for (int y = 0; y < dark.getHeight(); y++) {
            for (int x = 0; x < dark.getWidth(); x++) {
                image.getRaster().setSample(x, y, 0, dark.get(x, y) ? 0 : 1);
            }
        }
        return of(image);
    }
}
