package dev.girolane.orders.compat.walletapp;

import com.google.zxing.qrcode.decoder.ErrorCorrectionLevel;
import dev.girolane.database.Database;
import dev.girolane.orders.catalogue.Fields;
import dev.girolane.orders.promotion.Codes;
import dev.girolane.web.caller.Open;
import dev.girolane.web.page.Png;
import dev.girolane.web.problem.Problem;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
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
            return cached(Png.qrCode(code, 330, ErrorCorrectionLevel.L));
        });
    }

    @GET
    @Path("/barcode/{value}")
    @Operation(hidden = true)
    public Response drawBarcode(@RestPath String value) {
        if (!value.matches(Fields.BARCODE)) {
            throw Problem.invalid("value", Fields.NOT_A_BARCODE);
        }
        return cached(Png.code128(value));
    }

    private static Response cached(byte[] png) {
        return Response.ok(png, "image/png")
                .header("Cache-Control", "private, max-age=86400")
                .build();
    }
}
