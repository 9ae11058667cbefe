package dev.girolane.collections.compat.dapit;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.girolane.collections.bank.client.BankDirectory;
import dev.girolane.collections.core.payment.Payment;
import dev.girolane.collections.core.payment.PaymentDetails;
import dev.girolane.collections.payin.payment.CreatePayment;
import dev.girolane.database.Failures;
import dev.girolane.model.id.Ids;
import dev.girolane.model.id.PaymentId;
import dev.girolane.model.instruction.BankView;
import dev.girolane.money.Bic;
import dev.girolane.money.Iban;
import dev.girolane.web.caller.Call;
import dev.girolane.web.caller.Caller;
import dev.girolane.web.idempotency.Answer;
import dev.girolane.web.input.Query;
import dev.girolane.web.problem.Problem;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.math.BigDecimal;
import java.time.Clock;
import java.util.Currency;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import org.jilt.Builder;
import org.jilt.BuilderStyle;
import org.jspecify.annotations.Nullable;

/** The actions that open a session and read it. */
@Singleton
final class SessionActions {
    private final CreatePayment creator;
    private final Sessions sessions;
    private final BankDirectory banks;
    private final Clock clock;

    @Builder(style = BuilderStyle.STAGED)
    public record Created(
            boolean success,
            long sessionId,
            String sessionToken,
            String checkoutUrl,
            String expiresAt,
            BigDecimal amount,
            Currency currency,
            @Nullable String merchantOrderId,
            String environment,
            PaymentId paymentId) {}

    @Builder(style = BuilderStyle.STAGED)
    public record Invoice(
            boolean success,
            String referenceNumber,
            @Nullable String invoiceNumber,
            BigDecimal amount,
            Currency currency,
            Iban iban,
            @Nullable Bic bic,
            String beneficiaryName,
            String accountName,
            String bankName) {}

    public record SessionView(
            boolean success,
            long sessionId,
            String merchantName,
            BigDecimal amount,
            Currency currency,
            Session.Status status,
            @Nullable String referenceNumber,
            @Nullable String invoiceNumber,
            @Nullable String paidAt) {}

    public record TransactionView(
            @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable
            Boolean success,

            @Nullable String referenceNumber,
            @Nullable String invoiceNumber,
            @Nullable String merchantOrderId,
            BigDecimal amount,
            Currency currency,
            Session.Status status,
            @Nullable String confirmedAt) {
        static TransactionView of(@Nullable Boolean success, Session session) {
            return new TransactionView(
                    success,
                    session.reference(),
                    session.invoiceNumber(),
                    session.payment().terms().reference(),
                    session.amount(),
                    Dapit.EUR,
                    session.status(),
                    session.paidAt());
        }
    }

    public record TransactionList(
            boolean success, List<TransactionView> transactions, long total, int limit, int offset) {}

    SessionActions(CreatePayment creator, Sessions sessions, BankDirectory banks, Clock clock) {
        this.creator = creator;
        this.sessions = sessions;
        this.banks = banks;
        this.clock = clock;
    }

    /** Six random characters a day do meet now and then, and then new ones are drawn. */
    Uni<Answer> create(Call call, DapitRequests.NewSession request) {
        return sessions.nextNumber()
                .chain(number -> create(call, request, number))
                .onFailure(failure -> Failures.violates(failure, "dapit_reference_once"))
                .retry()
                .atMost(3);
    }

    Uni<Invoice> invoice(Session asked) {
        requireOpen(asked);
        PaymentDetails.Payee payee = asked.payment().details().payee();
        return sessions.invoice(asked)
                .chain(session -> bankName(session.payment())
                        .map(bank -> InvoiceBuilder.invoice()
                                .success(true)
                                .referenceNumber(session.reference())
                                .amount(session.invoiceAmount())
                                .currency(Dapit.EUR)
                                .iban(payee.iban())
                                .beneficiaryName(payee.holder())
                                .accountName(payee.holder())
                                .bankName(bank)
                                .invoiceNumber(session.invoiceNumber())
                                .bic(payee.bic())
                                .build()));
    }

    static SessionView view(Session session) {
        return new SessionView(
                true,
                session.number(),
                session.payment().details().merchantName(),
                session.amount(),
                Dapit.EUR,
                session.status(),
                session.shownReference(),
                session.invoiceNumber(),
                session.paidAt());
    }

    Uni<TransactionView> status(Caller caller, DapitRequests.Lookup lookup) {
        return sessions.own(caller, lookup.reference(), lookup.sessionToken())
                .map(session -> TransactionView.of(true, session));
    }

    Uni<TransactionList> list(Caller caller, DapitRequests.Listing listing) {
        Session.Status status = Query.constant("status", listing.status(), Session.Status.class);
        return sessions.page(caller, status, listing.size(), listing.skipped())
                .chain(page -> sessions.count(caller, status)
                        .map(total -> new TransactionList(
                                true,
                                page.stream()
                                        .map(session -> TransactionView.of(null, session))
                                        .toList(),
                                total,
                                listing.size(),
                                listing.skipped())));
    }

    static void requireOpen(Session session) {
        if (session.hasEndedUnpaid()) {
            throw new Problem(400, "session_expired", "Session expired");
        }
    }

    private Uni<Answer> create(Call call, DapitRequests.NewSession request, long number) {
        String token = HexFormat.of().formatHex(Ids.randomBytes(32));
        String page = DapitPage.pathOf(token);
        // The token opens the payer's name and account, so it stays out of the payment's checkout_url, which events
        // carry.
        PaymentDetails.Origin origin =
                new PaymentDetails.Origin(Dapit.NAME, token, null, Dapit.newReference(clock.instant()), null, null);
        return creator.create(
                call,
                request.toCommand(call.caller().mode(), origin),
                payment -> new CreatePayment.ApiPart(
                        List.of(Sessions.insert(number, origin, call.caller(), payment.id(), request.callbackUrl())),
                        Answer.ok(CreatedBuilder.created()
                                .success(true)
                                .sessionId(number)
                                .sessionToken(token)
                                .checkoutUrl(page)
                                .expiresAt(Dapit.time(payment.expiresAt()))
                                .amount(Dapit.euros(payment.amount()))
                                .currency(Dapit.EUR)
                                .environment(payment.sandbox() ? "staging" : "production")
                                .paymentId(payment.id())
                                .merchantOrderId(payment.reference())
                                .build())));
    }

    /** A collection account has no bank's name, so it is the directory's name for its BIC, or else the BIC. */
    private Uni<String> bankName(Payment payment) {
        Bic bic = payment.details().payee().bic();
        return banks.in(payment.mode())
                .onFailure()
                .recoverWithItem(List.of())
                .map(known -> known.stream()
                        .filter(bank -> bank.bic().equals(bic))
                        .map(BankView::name)
                        .findFirst()
                        .orElseGet(() -> Objects.toString(bic, "")));
    }
}
