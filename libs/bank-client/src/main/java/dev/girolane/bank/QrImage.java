package dev.girolane.bank;

import com.google.zxing.BarcodeFormat;
import com.google.zxing.WriterException;
import com.google.zxing.common.BitMatrix;
import com.google.zxing.qrcode.QRCodeWriter;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import javax.imageio.ImageIO;
import javax.imageio.stream.MemoryCacheImageOutputStream;

/** Draws BankID's animated QR code, one frame at a time. */
public final class QrImage {
    private static final int PIXELS = 245;

    private QrImage() {}

    public static byte[] png(String text) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (MemoryCacheImageOutputStream out = new MemoryCacheImageOutputStream(bytes)) {
            BitMatrix code = new QRCodeWriter().encode(text, BarcodeFormat.QR_CODE, PIXELS, PIXELS);
            BufferedImage image = new BufferedImage(code.getWidth(), code.getHeight(), BufferedImage.TYPE_BYTE_BINARY);
            for (int y = 0; y < code.getHeight(); y++) {
                for (int x = 0; x < code.getWidth(); x++) {
                    image.getRaster().setSample(x, y, 0, code.get(x, y) ? 0 : 1);
                }
            }
            ImageIO.write(image, "png", out);
        } catch (WriterException | IOException tooLong) {
            throw new IllegalArgumentException("does not fit in a QR code", tooLong);
        }
        return bytes.toByteArray();
    }
}
