package dev.girolane.orders.compat.walletapp;

import com.google.zxing.BarcodeFormat;
import com.google.zxing.MultiFormatWriter;
import com.google.zxing.WriterException;
import com.google.zxing.common.BitMatrix;
import dev.girolane.database.Database;
import dev.girolane.orders.catalogue.Fields;
import dev.girolane.orders.promotion.Codes;
import dev.girolane.web.caller.Open;
import dev.girolane.web.problem.Problem;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import javax.imageio.ImageIO;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.RestPath;

/** The images take no key, because they are shown in apps and e-mails. Each holds only what its URL already says. */
@Path("/")
@Open
public class CodeImageResource {
    private final Codes codes;
    private final Database database;

    CodeImageResource(Codes codes, Database database) {
        this.codes = codes;
        this.database = database;
    }

    @GET
    @Path("/qrcode/{code}")
    @Operation(hidden = true)
    public Uni<Response> drawQrCode(@RestPath String code) {
        return codes.exists(database, code).map(known -> {
            if (!known) {
                throw Problem.notFound("promotion code");
            }
            return png(code, BarcodeFormat.QR_CODE, 330, 330);
        });
    }

    @GET
    @Path("/barcode/{value}")
    @Operation(hidden = true)
    public Response drawBarcode(@RestPath String value) {
        if (!value.matches(Fields.BARCODE)) {
            throw Problem.invalid("value", Fields.NOT_A_BARCODE);
        }
        // Code 128 takes 11 modules for a character, and 55 for its ends and quiet zones. Each gets 3 pixels.
        return png(value, BarcodeFormat.CODE_128, 3 * (11 * value.length() + 55), 140);
    }

    private static Response png(String text, BarcodeFormat format, int width, int height) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (MemoryCacheImageOutputStream out = new MemoryCacheImageOutputStream(bytes)) {
            BitMatrix bars = new MultiFormatWriter().encode(text, format, width, height);
            BufferedImage image = new BufferedImage(bars.getWidth(), bars.getHeight(), BufferedImage.TYPE_BYTE_BINARY);
            int[] row = new int[bars.getWidth()];
            for (int y = 0; y < bars.getHeight(); y++) {
                int line = y;
                Arrays.setAll(row, x -> bars.get(x, line) ? 0 : 1);
                image.getRaster().setSamples(0, y, row.length, 1, 0, row);
            }
            ImageIO.write(image, "png", out);
        } catch (WriterException | IOException impossible) {
            throw new IllegalStateException(impossible);
        }
        return Response.ok(bytes.toByteArray(), "image/png")
                .header("Cache-Control", "private, max-age=86400")
                .build();
    }
}
