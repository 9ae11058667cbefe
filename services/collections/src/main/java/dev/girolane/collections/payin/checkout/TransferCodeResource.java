package dev.girolane.collections.payin.checkout;

import dev.girolane.collections.books.payment.PaymentViews;
import dev.girolane.collections.core.payment.Payment;
import dev.girolane.collections.core.payment.PaymentDetails;
import dev.girolane.collections.payin.payment.ReadPayment;
import dev.girolane.database.Steps;
import dev.girolane.model.id.PaymentId;
import dev.girolane.money.CreditorReference;
import dev.girolane.web.caller.Open;
import dev.girolane.web.problem.Problem;
import io.smallrye.mutiny.Uni;
import io.smallrye.mutiny.infrastructure.Infrastructure;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.Response;
import java.util.concurrent.CompletableFuture;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.server.ServerExceptionMapper;

/** The images and files with which a banking app fills in a transfer. */
@Path("/checkout/{id: pay_[0-9a-z]+}/{file: qr\\.png|qr\\.svg|qr-bill\\.pdf}")
@Open
public class TransferCodeResource {
    private final ReadPayment payments;
    private final Checkout checkout;

    TransferCodeResource(ReadPayment payments, Checkout checkout) {
        this.payments = payments;
        this.checkout = checkout;
    }

    @GET
    @Operation(hidden = true)
    public Uni<Response> transferCode(@Context RoutingContext http, @RestPath String id, @RestPath String file) {
        return payments.any(new PaymentId(id))
                .invoke(payment -> {
                    boolean offered =
                            file.equals("qr.png") ? PaymentViews.hasEpcCode(payment) : PaymentViews.hasQrBill(payment);
                    if (!offered
                            || !(payment.isPayable()
                                    || checkout.situation(payment, false)
                                            .stage()
                                            .asksForMoney())) {
                        throw Problem.notFound("QR code");
                    }
                })
                .chain(payment -> drawOnWorker(
                        payment,
                        file,
                        new Visitor(http).wordsFor(payment).language().code()))
                .map(answer -> answer.header("Cache-Control", "no-store").build());
    }

    @ServerExceptionMapper
    Response refuse(Throwable failure, RoutingContext http) {
        return Checkout.refusal(failure, http);
    }

    private static Uni<Response.ResponseBuilder> drawOnWorker(Payment payment, String file, String language) {
        return Steps.onThisContext(() -> CompletableFuture.supplyAsync(
                () -> draw(payment, file, language), Infrastructure.getDefaultWorkerPool()));
    }

    private static Response.ResponseBuilder draw(Payment payment, String file, String language) {
        PaymentDetails.Payee payee = payment.details().payee();
        CreditorReference reference = payment.terms().transferReference();
        return switch (file) {
            case "qr.png" -> Response.ok(EpcQrCode.png(payment), "image/png");
            case "qr.svg" ->
                Response.ok(SwissQrBill.codeAsSvg(payee, payment.outstanding(), reference), "image/svg+xml");
            default ->
                Response.ok(SwissQrBill.pdf(payee, payment.outstanding(), reference, language), "application/pdf")
                        .header("Content-Disposition", "attachment; filename=\"qr-bill.pdf\"");
        };
    }
}
