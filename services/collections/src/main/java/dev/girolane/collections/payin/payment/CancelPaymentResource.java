package dev.girolane.collections.payin.payment;

import dev.girolane.collections.accounts.TermsCache;
import dev.girolane.collections.books.journal.Books;
import dev.girolane.collections.books.payment.PaymentRepository;
import dev.girolane.collections.books.payment.PaymentViews;
import dev.girolane.collections.core.journal.Receipts;
import dev.girolane.database.Database;
import dev.girolane.database.Steps;
import dev.girolane.model.id.PaymentId;
import dev.girolane.model.payment.PaymentView;
import dev.girolane.web.caller.Call;
import dev.girolane.web.caller.RequiresScope;
import dev.girolane.web.caller.Scope;
import dev.girolane.web.idempotency.Answer;
import dev.girolane.web.idempotency.Idempotency;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.MediaType;
import java.util.Set;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponseSchema;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.server.Cancellable;

@Path("/v1/payments/{id}/cancel")
@Tag(name = "Payments")
@Produces(MediaType.APPLICATION_JSON)
@Cancellable(false)
public class CancelPaymentResource {
    private final Books books;
    private final PaymentRepository payments;
    private final PaymentViews views;
    private final TermsCache termsCache;
    private final Database database;
    private final Idempotency idempotency;

    CancelPaymentResource(
            Books books,
            PaymentRepository payments,
            PaymentViews views,
            TermsCache termsCache,
            Database database,
            Idempotency idempotency) {
        this.books = books;
        this.payments = payments;
        this.views = views;
        this.termsCache = termsCache;
        this.database = database;
        this.idempotency = idempotency;
    }

    @POST
    @RequiresScope(Scope.PAYMENTS_WRITE)
    @Operation(
            summary = "Withdraw a payment that has not been paid in full",
            description = "What has come of it is sent back.")
    @APIResponseSchema(value = PaymentView.class, responseCode = "200")
    public Uni<Answer> cancelPayment(@Context Call call, @RestPath String id) {
        PaymentId payment = new PaymentId(id);
        return Steps.outcomeOf(() -> payments.getOwn(database, call.caller(), payment)
                        .chain(() -> termsCache.of(Set.of(call.caller().accountId()))))
                .chain(prepared -> idempotency.once(
                        call,
                        database,
                        transaction -> prepared.chain(known -> books.open(transaction, payment, known))
                                .chain(journal -> books.store(transaction, journal, Receipts.cancel(journal, payment)))
                                .map(cancelled -> Answer.ok(views.of(cancelled)))));
    }
}
