package dev.girolane.collections.books.payment;

import dev.girolane.collections.core.debit.Debit;
import dev.girolane.collections.core.payment.Attempt;
import dev.girolane.collections.core.payment.FeesTaken;
import dev.girolane.collections.core.payment.Payment;
import dev.girolane.collections.core.payment.PaymentDetails;
import dev.girolane.collections.core.payment.PaymentProgress;
import dev.girolane.collections.core.payment.PaymentTerms;
import dev.girolane.messaging.OutboxEvent;
import dev.girolane.model.Mode;
import dev.girolane.model.catalogue.EventType;
import dev.girolane.model.debit.DebitStatus;
import dev.girolane.model.id.PaymentId;
import dev.girolane.model.payment.PaymentMethod;
import dev.girolane.model.payment.PaymentStatus;
import dev.girolane.model.payment.PaymentView;
import dev.girolane.model.payment.PaymentViewBuilder;
import dev.girolane.model.payment.TransferBuilder;
import dev.girolane.money.Money;
import dev.girolane.runtime.Platform;
import jakarta.inject.Singleton;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Shows a payment as the API and the events do. */
@Singleton
public final class PaymentViews {
    private final String publicUrl;

    PaymentViews(Platform platform) {
        this.publicUrl = platform.publicUrl();
    }

    /** Girolane's own checkout page, which every payment has. */
    public static String pagePath(PaymentId id) {
        return "/checkout/" + id;
    }

    /** The page that the payer is sent to first. */
    public static String checkoutPath(Payment payment) {
        PaymentDetails.Origin origin = payment.details().origin();
        return origin == null || origin.checkoutPath() == null ? pagePath(payment.id()) : origin.checkoutPath();
    }

    public static boolean hasEpcCode(Payment payment) {
        return payment.allows(PaymentMethod.BANK_TRANSFER)
                && payment.terms().amount().currency().getCurrencyCode().equals("EUR");
    }

    public static boolean hasQrBill(Payment payment) {
        return payment.allows(PaymentMethod.BANK_TRANSFER)
                && payment.details().payee().address() != null;
    }

    /** The image that a banking app scans, where the currency has one. */
    public static @Nullable String qrPath(Payment payment) {
        return hasEpcCode(payment)
                ? pagePath(payment.id()) + "/qr.png"
                : hasQrBill(payment) ? pagePath(payment.id()) + "/qr.svg" : null;
    }

    public static @Nullable String qrBillPath(Payment payment) {
        return hasQrBill(payment) ? pagePath(payment.id()) + "/qr-bill.pdf" : null;
    }

    public PaymentView of(Payment payment) {
        PaymentTerms terms = payment.terms();
        PaymentDetails details = payment.details();
        PaymentProgress progress = payment.progress();
        FeesTaken charges = payment.funds().charges();
        Money fee = charges.fee()
                .plus(
                        payment.status() == PaymentStatus.REVERSED
                                ? charges.applicationFeeKept()
                                : charges.applicationFee());
        return PaymentViewBuilder.paymentView()
                .id(terms.id())
                .accountId(terms.account())
                .status(progress.status())
                .version(progress.version())
                .sandbox(terms.mode() == Mode.SANDBOX)
                .amount(terms.amount().minorUnits())
                .currency(terms.amount().currency())
                .amountReceived(progress.received().minorUnits())
                .amountRefunded(payment.funds().refunded().minorUnits())
                .amountOwed(payment.funds().owed().minorUnits())
                .amountWrittenOff(payment.funds().writtenOff().minorUnits())
                .late(progress.late() && payment.hasSettled())
                .fee(fee.minorUnits())
                .net(
                        payment.hasSettled() && !payment.isOnHold()
                                ? progress.credited().minus(fee).atLeastZero().minorUnits()
                                : 0)
                .applicationFee(details.applicationFee())
                .applicationFeeReturned(charges.applicationFeeReturned().minorUnits())
                .settlementExpected(!payment.isDirect())
                .attempts(progress.attempts().stream().map(Attempt::view).toList())
                .methods(payment.methods())
                .items(details.items())
                .metadata(details.metadata())
                .onLate(details.onLate())
                .checkoutUrl(publicUrl + checkoutPath(payment))
                .expiresAt(terms.expiresAt())
                .createdAt(terms.createdAt())
                .seriesId(terms.series())
                .mandateId(
                        details.debit() == null
                                ? details.setsUpMandate()
                                : details.debit().mandate())
                .debits(
                        details.debit() == null
                                ? null
                                : payment.debits().stream()
                                        .map(debit -> debit.view(terms.transferReference()))
                                        .toList())
                .reasonCode(reasonCode(payment))
                .returnableUntil(payment.debitBooking()
                        .map(Debit.Booking::returnableUntil)
                        .orElse(null))
                .collectionAccountId(details.accountOwner() == null ? null : terms.collectionAccount())
                .failureReason(progress.failureReason())
                // A challenge deposit shows its payer in its verdict, and only when asked to.
                .payer(details.challenge() ? null : progress.payer())
                .customer(terms.customer())
                .customerId(terms.customerId())
                .dueDate(terms.dueDate())
                .reference(terms.reference())
                .description(details.description())
                .country(details.country())
                .locale(details.locale())
                .successUrl(Objects.toString(details.successUrl(), null))
                .failureUrl(Objects.toString(details.failureUrl(), null))
                .settledAt(progress.settledAt())
                .transfer(transfer(payment))
                .build();
    }

    public OutboxEvent outboxEvent(EventType type, Payment payment) {
        return new OutboxEvent(
                type,
                payment.mode(),
                payment.terms().account(),
                payment.id().value(),
                payment.details().traceparent(),
                of(payment).withoutPersonalData());
    }

    private static @Nullable String reasonCode(Payment payment) {
        boolean failed = payment.status() == PaymentStatus.FAILED;
        return failed || payment.status() == PaymentStatus.REVERSED
                ? payment.debitThatIs(failed ? DebitStatus.REJECTED : DebitStatus.RETURNED)
                        .map(Debit::reasonCode)
                        .orElse(null)
                : null;
    }

    private PaymentView.@Nullable Transfer transfer(Payment payment) {
        return !payment.allows(PaymentMethod.BANK_TRANSFER)
                ? null
                : TransferBuilder.from(payment.details()
                                .payee()
                                .quoting(payment.terms().transferReference()))
                        .qrUrl(url(qrPath(payment)))
                        .qrBillUrl(url(qrBillPath(payment)))
                        .build();
    }

    private @Nullable String url(@Nullable String path) {
        return path == null ? null : publicUrl + path;
    }
}
