package dev.girolane.collections.payin.checkout;

import com.google.zxing.BarcodeFormat;
import com.google.zxing.EncodeHintType;
import com.google.zxing.WriterException;
import com.google.zxing.common.BitMatrix;
import com.google.zxing.qrcode.QRCodeWriter;
import com.google.zxing.qrcode.decoder.ErrorCorrectionLevel;
import dev.girolane.collections.core.payment.Payment;
import dev.girolane.collections.core.payment.PaymentDetails;
import dev.girolane.money.SepaText;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Map;
import java.util.Objects;
import javax.imageio.ImageIO;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;

/** The code that a banking app scans to fill in a euro transfer (EPC069-12, version 002). */
final class EpcQrCode {
    private static final int PIXELS = 360;

    private EpcQrCode() {}

    static byte[] png(Payment payment) {
        ByteArrayOutputStream png = new ByteArrayOutputStream();
        try (ImageOutputStream output = new MemoryCacheImageOutputStream(png)) {
            BitMatrix modules = new QRCodeWriter()
                    .encode(
                            text(payment),
                            BarcodeFormat.QR_CODE,
                            PIXELS,
                            PIXELS,
                            Map.of(EncodeHintType.ERROR_CORRECTION, ErrorCorrectionLevel.M));
            BufferedImage image = new BufferedImage(PIXELS, PIXELS, BufferedImage.TYPE_BYTE_BINARY);
            for (int y = 0; y < PIXELS; y++) {
                for (int x = 0; x < PIXELS; x++) {
                    image.getRaster().setSample(x, y, 0, modules.get(x, y) ? 0 : 1);
                }
            }
            ImageIO.write(image, "png", output);
        } catch (WriterException | IOException impossible) {
            throw new IllegalStateException(impossible);
        }
        return png.toByteArray();
    }

    private static String text(Payment payment) {
        PaymentDetails.Payee payee = payment.details().payee();
        return String.join(
                "\n",
                "BCD",
                "002",
                "1",
                "SCT",
                Objects.toString(payee.bic(), ""),
                SepaText.of(payee.holder(), 70),
                payee.iban().value(),
                "EUR" + payment.outstanding().toDecimal().toPlainString(),
                "",
                payment.terms().transferReference().value());
    }
}
