package dev.girolane.portal.payment;

import static dev.girolane.portal.language.Phrases.say;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.girolane.model.account.FeePlan;
import dev.girolane.model.account.FeePlanId;
import dev.girolane.model.debit.DebitView;
import dev.girolane.model.json.Json;
import dev.girolane.model.outbound.RefundView;
import dev.girolane.model.outbound.WaitingFor;
import dev.girolane.model.payment.PaymentMethod;
import dev.girolane.model.payment.PaymentStatus;
import dev.girolane.model.payment.PaymentView;
import dev.girolane.portal.api.Api;
import dev.girolane.portal.api.Form;
import dev.girolane.portal.api.Listing;
import dev.girolane.portal.api.NumberInput;
import dev.girolane.portal.api.Route;
import dev.girolane.portal.export.Column;
import dev.girolane.portal.export.Exports;
import dev.girolane.portal.language.Display;
import dev.girolane.portal.page.CustomerChoice;
import dev.girolane.portal.page.Formats;
import dev.girolane.portal.page.Frame;
import dev.girolane.portal.page.Pages;
import dev.girolane.portal.page.QrCode;
import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.time.Duration;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.Currency;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jboss.resteasy.reactive.RestPath;
import org.jspecify.annotations.Nullable;

@Path("/portal/payments")
public class PaymentResource {
    private static final Set<PaymentStatus> PAYABLE =
            EnumSet.of(PaymentStatus.PENDING, PaymentStatus.PROCESSING, PaymentStatus.PARTIALLY_PAID);

    private final Api api;
    private final Pages pages;
    private final Form form;
    private final Frame frame;
    private final Display display;
    private final RefundSums refundSums;
    private final Exports exports;
    private final CustomerChoice customers;

    record Allocations(List<Allocation> data) {}

    record NewPayment(
            long amount,
            Currency currency,
            @Nullable String description,
            @Nullable String reference,
            PaymentView.@Nullable Customer customer,
            @Nullable String customerId,
            @Nullable String mandateId,
            @Nullable LocalDate dueDate,
            @Nullable Long expiresIn) {}

    record Outcome(String outcome) {}

    record DebitOutcome(String outcome, @Nullable String reasonCode) {}

    record Priced(@Nullable FeePlanId feePlanId) {}

    public record Share(PaymentView.Payer payer, long amount) {}

    /** @param code of its link, while it can be paid */
    public record Story(
            PaymentView payment,
            List<RefundView> refunds,
            List<Timeline.Moment> timeline,
            List<Allocation> allocations,
            @Nullable QrCode code,
            long refundFee) {
        /** Who can be refunded, with what is left of each one's money. Whoever paid most comes first. */
        public List<Share> shares() {
            return allocations.stream()
                    .filter(part -> part.use().equals("payment")
                            && part.payer() != null
                            && part.payer().iban() != null)
                    .collect(Collectors.toMap(
                            part -> requireNonNull(part.payer()).iban(),
                            part -> new Share(requireNonNull(part.payer()), part.amount()),
                            (one, more) -> new Share(one.payer(), one.amount() + more.amount()),
                            LinkedHashMap::new))
                    .values()
                    .stream()
                    .sorted(Comparator.comparingLong(share -> -share.amount()))
                    .toList();
        }

        public PaymentRow row() {
            return new PaymentRow(payment, Refunded.of(refunds));
        }

        public boolean lacksFunds() {
            return refunds.stream().anyMatch(refund -> refund.waitingFor() == WaitingFor.FUNDS);
        }

        /** A failed payment can still be paid on our checkout, so its merchant can still withdraw it. */
        public boolean canBeTriedAgain() {
            return (payment.status() == PaymentStatus.FAILED || isOwedAgain())
                    && payment.checkoutUrl().endsWith("/checkout/" + payment.id());
        }

        public List<DebitView> debits() {
            return requireNonNullElse(payment.debits(), List.of());
        }

        public boolean hasDebit(String status) {
            return debits().stream().anyMatch(debit -> Json.name(debit.status()).equals(status));
        }

        /** A bill whose direct debit came back is asked for again, unless it had been refunded. */
        public boolean isOwedAgain() {
            return payment.status() == PaymentStatus.REVERSED && hasDebit("returned") && payment.amountRefunded() == 0;
        }

        public boolean canBeDebitedAgain() {
            return !debits().isEmpty()
                    && Stream.of("scheduled", "submitted", "collected").noneMatch(this::hasDebit)
                    && (isOwedAgain()
                            || Set.of(PaymentStatus.PENDING, PaymentStatus.FAILED, PaymentStatus.PARTIALLY_PAID)
                                    .contains(payment.status()));
        }

        public boolean isReturnableOn(LocalDate day) {
            return payment.returnableUntil() != null
                    && !payment.returnableUntil().isBefore(day);
        }

        /** On the operator's account a debit's money is held, and its net is 0 meanwhile. */
        public boolean isOnHold() {
            return payment.status() == PaymentStatus.SETTLED
                    && hasDebit("collected")
                    && payment.collectionAccountId() == null
                    && payment.net() == 0
                    && payment.fee() == 0;
        }

        /** What the sandbox bank can do to its debit now, with bars between. */
        public String debitOutcomes() {
            return hasDebit("scheduled") || hasDebit("submitted")
                    ? "collect|reject"
                    : !hasDebit("collected") ? "" : isOnHold() ? "return|refund|release" : "return|refund";
        }

        /** Whether its link offers the payer anything to do. */
        public boolean hasLink() {
            return !hasDebit("submitted") && !payment.methods().equals(List.of(PaymentMethod.DIRECT_DEBIT));
        }

        public boolean goesThroughABank() {
            return payment.methods().contains(PaymentMethod.BANK_REDIRECT);
        }

        /** What the form offers: no more than the first payer can get back without approval. */
        public long suggestedRefund() {
            return shares().size() > 1 ? Math.min(refundable(), shares().get(0).amount()) : refundable();
        }

        public long refundable() {
            return payment.status() == PaymentStatus.REVERSED || payment.status() == PaymentStatus.CANCELLED
                    ? 0
                    : kept();
        }

        /** What accepting the part that has come would write off. It is 0 if there is no such part. */
        public long shortfall() {
            return payment.settledAt() == null && kept() > 0 ? payment.amount() - kept() : 0;
        }

        /** The money that pays the payment now, and so has been neither refunded nor taken back. */
        public long kept() {
            return allocations.stream()
                    .filter(part -> part.use().equals("payment"))
                    .mapToLong(Allocation::amount)
                    .sum();
        }

        /** Whether the page should watch for the payer. It does so only while it has no form that a reload would empty. */
        public boolean isAwaited() {
            return debits().isEmpty()
                    && refundable() == 0
                    && (code != null || payment.status() == PaymentStatus.EXECUTED);
        }
    }

    @CheckedTemplate(basePath = "payment")
    static class Templates {
        static native TemplateInstance list(Listing<PaymentRow> page);

        static native TemplateInstance one(Story story);
    }

    PaymentResource(
            Api api,
            Pages pages,
            Form form,
            Frame frame,
            Display display,
            RefundSums refundSums,
            Exports exports,
            CustomerChoice customers) {
        this.customers = customers;
        this.display = display;
        this.refundSums = refundSums;
        this.exports = exports;
        this.api = api;
        this.pages = pages;
        this.form = form;
        this.frame = frame;
    }

    @GET
    public Response list() {
        Listing<PaymentView> page = filtered().page(PaymentView.class);
        return pages.show(Templates.list(new Listing<>(refundSums.rows(page.data()), page.after())));
    }

    @GET
    @Path("/export.csv")
    public Response export() {
        return exports.of(
                "payments",
                new Exports.Source<>(filtered(), PaymentView.class, null),
                refundSums::rows,
                List.of(
                        new Column<>("id", row -> row.payment().id()),
                        new Column<>("created_at", row -> row.payment().createdAt()),
                        new Column<>("settled_at", row -> row.payment().settledAt()),
                        new Column<>("status", row -> row.payment().status()),
                        new Column<>("amount", row -> row.money(row.payment().amount())),
                        new Column<>("received", row -> row.money(row.payment().amountReceived())),
                        new Column<>("fee", row -> row.money(row.payment().fee())),
                        new Column<>("net", row -> row.money(row.payment().net())),
                        new Column<>("refunded", row -> row.money(row.refunded())),
                        new Column<>("refund_waiting", row -> row.money(row.waiting())),
                        new Column<>(
                                "refund_fees", row -> row.money(row.refunds().fees())),
                        new Column<>("sent_back", row -> row.money(row.refunds().unasked())),
                        new Column<>("currency", row -> row.payment().currency()),
                        new Column<>("reference", row -> row.payment().reference()),
                        new Column<>("description", row -> row.payment().description()),
                        new Column<>("customer", row -> Formats.person(row.payment()))));
    }

    @POST
    public Response createLink() {
        Currency currency = form.currency();
        Integer days = form.number("days");
        boolean named = form.isTicked("name") || form.isTicked("email");
        PaymentView payment = api.at("payments")
                .post(
                        new NewPayment(
                                form.amount("amount", currency),
                                currency,
                                form.optional("description"),
                                form.optional("reference"),
                                named ? new PaymentView.Customer(form.optional("name"), form.optional("email")) : null,
                                customers.optional(),
                                form.optional("mandate_id"),
                                NumberInput.day(
                                        "due_date", form.verbatim("due_date").strip()),
                                days == null ? null : Duration.ofDays(days).toSeconds()),
                        PaymentView.class);
        List<DebitView> debits = requireNonNullElse(payment.debits(), List.of());
        return pages.done(
                "/payments/" + payment.id(),
                debits.isEmpty()
                        ? say("link_ready")
                        : say("debit_scheduled", Formats.day(debits.get(0).collectionDate())));
    }

    @GET
    @Path("/{id}")
    public Response show(@RestPath String id) {
        PaymentView payment = api.at("payments", id).get(PaymentView.class);
        List<RefundView> refunds = api.at("refunds").with("payment_id", id).every(RefundView.class);
        return pages.show(Templates.one(new Story(
                payment,
                refunds,
                Timeline.read(api, frame, payment, refunds),
                api.at("payments", id, "allocations").get(Allocations.class).data(),
                PAYABLE.contains(payment.status()) ? QrCode.of(payment.checkoutUrl()) : null,
                payment.amountReceived() > 0 ? frame.unlessAway(() -> refundFee(payment.currency()), 0L) : 0)));
    }

    private long refundFee(Currency currency) {
        FeePlanId plan = frame.may("fee_plans.read")
                ? api.shared("accounts", frame.accountId()).get(Priced.class).feePlanId()
                : null;
        return plan == null
                ? 0
                : api.shared("fee-plans", plan.value())
                        .get(FeePlan.class)
                        .rateFor(currency)
                        .refundFixed();
    }

    @GET
    @Path("/{id}/changed")
    public Response reloadIfChanged(@RestPath String id) {
        long version = api.at("payments", id).get(PaymentView.class).version();
        return frame.query("version").equals(Long.toString(version))
                ? Response.noContent().build()
                : pages.go("/portal/payments/" + id);
    }

    @POST
    @Path("/{id}/cancel")
    public Response cancel(@RestPath String id) {
        api.at("payments", id, "cancel").post();
        return pages.done("/payments/" + id, say("payment_cancelled"));
    }

    /** It sends the amount that the page showed, so that no other is written off if money has moved since. */
    @POST
    @Path("/{id}/accept")
    public Response accept(@RestPath String id) {
        PaymentView payment = api.at("payments", id, "accept")
                .with("amount_written_off", form.text("shortfall"))
                .post(PaymentView.class);
        return pages.done(
                "/payments/" + id,
                say("payment_accepted", Formats.money(payment.amountWrittenOff(), payment.currency())));
    }

    @POST
    @Path("/{id}/pay")
    public Response playThePayer(@RestPath String id) {
        api.at("sandbox", "payments", id, "pay").post(new Outcome("approve"));
        return pages.done("/payments/" + id, say("test_customer_paid"));
    }

    @POST
    @Path("/{id}/debit")
    public Response playTheBank(@RestPath String id) {
        String code = form.optional("reason_code");
        api.at("sandbox", "payments", id, "debit")
                .post(new DebitOutcome(form.text("outcome"), code == null ? null : code.toUpperCase(Locale.ROOT)));
        return pages.done("/payments/" + id, say("sandbox_bank_did_it"));
    }

    @POST
    @Path("/{id}/debits")
    public Response debitAgain(@RestPath String id) {
        api.at("payments", id, "debits").post();
        return pages.done("/payments/" + id, say("debited_again"));
    }

    private Route filtered() {
        String amount = frame.query("amount");
        // With no currency chosen, an amount is read as having two decimals.
        Currency currency = NumberInput.currency(frame.query("currency").isEmpty() ? "EUR" : frame.query("currency"));
        return api.at("payments")
                .passing("search", "status", "currency", "customer_id")
                .with("amount", amount.isEmpty() ? null : NumberInput.amount("amount", amount, currency))
                .with("created_from", display.startOf(NumberInput.day("from", frame.query("from"))))
                .with("created_to", display.startOf(NumberInput.dayAfter("to", frame.query("to"))));
    }
}
