package dev.girolane.collections.payin.payment;

import dev.girolane.collections.books.credit.Credits;
import dev.girolane.collections.books.payment.PaymentRepository;
import dev.girolane.collections.core.credit.Allocation;
import dev.girolane.collections.core.credit.Credit;
import dev.girolane.collections.core.payment.Payment;
import dev.girolane.database.Database;
import dev.girolane.model.id.PaymentId;
import dev.girolane.web.caller.Call;
import dev.girolane.web.caller.RequiresScope;
import dev.girolane.web.caller.Scope;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.MediaType;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestPath;

@Path("/v1/payments/{id}/allocations")
@Tag(name = "Payments")
@Produces(MediaType.APPLICATION_JSON)
public class AllocationResource {
    private static final int MOST_SHOWN = 1_000;

    private final Database database;
    private final PaymentRepository payments;
    private final Credits credits;

    public record PaymentAllocations(List<AllocationView> data, boolean hasMore) {}

    AllocationResource(Database database, PaymentRepository payments, Credits credits) {
        this.database = database;
        this.payments = payments;
        this.credits = credits;
    }

    @GET
    @RequiresScope(Scope.PAYMENTS_READ)
    @Operation(
            summary = "List who paid what for a payment, and what became of it",
            description = "Oldest first, and at most 1000.")
    public Uni<PaymentAllocations> listPaymentAllocations(@Context Call call, @RestPath String id) {
        return payments.getOwn(database, call.caller(), new PaymentId(id))
                .chain(payment -> credits.ofPayment(database, payment.id()).map(all -> view(payment, all)));
    }

    /** A challenge deposit shows its payer in its verdict, and only when asked to. */
    private static PaymentAllocations view(Payment payment, List<Allocation> all) {
        boolean withPayer = !payment.details().challenge()
                && !Credit.UNKNOWN_PAYER.equals(payment.progress().payer());
        return new PaymentAllocations(
                all.stream()
                        .limit(MOST_SHOWN)
                        .map(one -> AllocationView.of(one, withPayer))
                        .toList(),
                all.size() > MOST_SHOWN);
    }
}
