package dev.girolane.web.page;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.zxing.BarcodeFormat;
import com.google.zxing.BinaryBitmap;
import com.google.zxing.MultiFormatReader;
import com.google.zxing.NotFoundException;
import com.google.zxing.RGBLuminanceSource;
import com.google.zxing.Result;
import com.google.zxing.ResultMetadataType;
import com.google.zxing.common.HybridBinarizer;
import com.google.zxing.qrcode.decoder.ErrorCorrectionLevel;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;

class PngTest {
    @Test
    void aQrCodeScansAsItsTextWithTheCorrectionAskedFor() throws IOException, NotFoundException {
        Result scanned = scan(Png.qrCode("BCD\n002\n1\nSCT", 360, ErrorCorrectionLevel.M));

        assertThat(scanned.getText()).isEqualTo("BCD\n002\n1\nSCT");
        assertThat(scanned.getResultMetadata()).containsEntry(ResultMetadataType.ERROR_CORRECTION_LEVEL, "M");
    }

    @Test
    void aBarcodeScansAsItsText() throws IOException, NotFoundException {
        Result scanned = scan(Png.code128("Order-42"));

        assertThat(scanned.getText()).isEqualTo("Order-42");
        assertThat(scanned.getBarcodeFormat()).isEqualTo(BarcodeFormat.CODE_128);
    }

    private static Result scan(byte[] png) throws IOException, NotFoundException {
        BufferedImage image = ImageIO.read(new ByteArrayInputStream(png));
        int width = image.getWidth();
        int[] pixels = image.getRGB(0, 0, width, image.getHeight(), null, 0, width);
        return new MultiFormatReader()
                .decode(new BinaryBitmap(
                        new HybridBinarizer(new RGBLuminanceSource(width, image.getHeight(), pixels))));
    }
}
