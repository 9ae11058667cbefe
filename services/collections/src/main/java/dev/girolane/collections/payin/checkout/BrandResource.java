package dev.girolane.collections.payin.checkout;

import dev.girolane.collections.books.payment.PaymentRepository;
import dev.girolane.collections.payin.branding.Brands;
import dev.girolane.database.Database;
import dev.girolane.model.id.AccountId;
import dev.girolane.model.id.PaymentId;
import dev.girolane.web.caller.Open;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.RestPath;

/** The merchant's logo and colour, by the payment's id, which is all that a payer knows. */
@Path("/checkout/{id: pay_[0-9a-z]+}/brand")
@Open
public class BrandResource {
    private final Database database;
    private final PaymentRepository payments;
    private final Brands brands;

    BrandResource(Database database, PaymentRepository payments, Brands brands) {
        this.database = database;
        this.payments = payments;
        this.brands = brands;
    }

    @GET
    @Path("/style.css")
    @Operation(hidden = true)
    public Uni<Response> styleSheet(@RestPath String id) {
        return merchant(id).chain(brands::of).map(brand -> asset(brand.styleSheet(), "text/css"));
    }

    @GET
    @Path("/logo")
    @Operation(hidden = true)
    public Uni<Response> logo(@RestPath String id) {
        return merchant(id).chain(brands::logo).map(logo -> asset(logo.bytes(), logo.mediaType()));
    }

    private Uni<AccountId> merchant(String id) {
        return payments.get(database, new PaymentId(id))
                .map(payment -> payment.terms().account());
    }

    public static Response asset(Object content, String mediaType) {
        return Response.ok(content, mediaType)
                .header("Cache-Control", "private, max-age=60")
                .header("X-Content-Type-Options", "nosniff")
                .build();
    }
}
