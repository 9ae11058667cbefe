package dev.girolane.collections.payin.payment;

import dev.girolane.collections.accounts.TermsCache;
import dev.girolane.collections.books.journal.Books;
import dev.girolane.collections.books.payment.PaymentRepository;
import dev.girolane.collections.books.payment.PaymentViews;
import dev.girolane.collections.core.journal.WriteOffs;
import dev.girolane.database.Database;
import dev.girolane.database.Steps;
import dev.girolane.model.id.PaymentId;
import dev.girolane.model.payment.PaymentView;
import dev.girolane.web.caller.Call;
import dev.girolane.web.caller.RequiresScope;
import dev.girolane.web.caller.Scope;
import dev.girolane.web.idempotency.Answer;
import dev.girolane.web.idempotency.Idempotency;
import dev.girolane.web.problem.Problem;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.MediaType;
import java.util.Set;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.enums.SchemaType;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.parameters.Parameter;
import org.eclipse.microprofile.openapi.annotations.parameters.RequestBodySchema;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponseSchema;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jboss.resteasy.reactive.server.Cancellable;
import org.jspecify.annotations.Nullable;

@Path("/v1/payments/{id}/accept")
@Tag(name = "Payments")
@Produces(MediaType.APPLICATION_JSON)
@Cancellable(false)
public class AcceptPaymentResource {
    private static final String EXPECTED = "amount_written_off";

    private final Books books;
    private final PaymentRepository payments;
    private final PaymentViews views;
    private final TermsCache termsCache;
    private final Database database;
    private final Idempotency idempotency;

    AcceptPaymentResource(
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
            summary = "Take a part payment as enough",
            description =
                    "The payment settles for what it holds, and the rest is its `amount_written_off`. A reseller may not do this for a merchant.")
    @APIResponseSchema(value = PaymentView.class, responseCode = "200")
    public Uni<Answer> acceptPayment(
            @Context Call call,
            @RestPath String id,
            @RestQuery(EXPECTED)
                    @Parameter(
                            description = "If given, the request is refused unless just this much is written off.",
                            schema = @Schema(type = SchemaType.INTEGER))
                    @Nullable
                    String amountWrittenOff,
            @RequestBodySchema(Acceptance.class) @Nullable String body) {
        // A reseller earns its fees when a payment settles, so it would gain by giving up the merchant's money.
        if (call.caller().resellerActs()) {
            throw Problem.forbidden(
                    "merchant_only",
                    "Only the merchant can write off what it is owed. Its reseller cannot, and nor can a key or client that the reseller made.");
        }
        PaymentId payment = new PaymentId(id);
        Long expected = minorUnits(Acceptance.amountIn(body).orElse(amountWrittenOff));
        return Steps.outcomeOf(() -> payments.getOwn(database, call.caller(), payment)
                        .chain(() -> termsCache.of(Set.of(call.caller().accountId()))))
                .chain(prepared -> idempotency.once(
                        call,
                        database,
                        transaction -> prepared.chain(known -> books.open(transaction, payment, known))
                                .chain(journal ->
                                        books.store(transaction, journal, WriteOffs.accept(journal, payment, expected)))
                                .map(accepted -> Answer.ok(views.of(accepted)))));
    }

    private static @Nullable Long minorUnits(@Nullable String typed) {
        if (typed != null && !typed.matches("[0-9]{1,11}")) {
            throw Problem.invalid(EXPECTED, "must be a whole number of minor units");
        }
        return typed == null ? null : Long.valueOf(typed);
    }
}
