package dev.girolane.events.catalogue;

import dev.girolane.events.Topic;
import dev.girolane.events.account.AccountView;
import dev.girolane.events.consent.ConsentView;
import dev.girolane.events.feed.FeedConsentView;
import dev.girolane.events.ledger.LedgerTransactionView;
import dev.girolane.events.order.FinancedOrderView;
import dev.girolane.events.order.PartnerInvoiceView;
import dev.girolane.events.order.PartnerOrderView;
import dev.girolane.events.order.PromotionCodeView;
import dev.girolane.events.order.ShopOrderView;
import dev.girolane.events.outbound.PayoutView;
import dev.girolane.events.outbound.RefundView;
import dev.girolane.events.payment.PaymentView;
import dev.girolane.events.schedule.CycleView;
import dev.girolane.events.schedule.ScheduleView;
import java.util.List;
import java.util.Optional;

/** Every public event type. After changing it, or a record that it names, regenerate the contracts as docs/events.md says. */
public final class Catalogue {
    public static final List<ObjectKind> KINDS = List.of(
            ObjectKind.of("payment", Topic.PAYMENTS, PaymentView.class)
                    .on("created", "The merchant asked for a payment.")
                    .on("processing", "The payer went to a bank.")
                    .on("pending", "The payer backed out at the bank, or what had come was taken back. It can be paid.")
                    .on("updated", "Something other than its status changed, such as an attempt or what is refunded.")
                    .on("executed", "The payer's bank says that it sent the money. This is no proof of arrival.")
                    .on("partially_paid", "A part of the amount is on the statement. Sent for each part.")
                    .on("settled", "The whole amount is on the statement.")
                    .on("excess_received", "Money arrived that is owed back to the payer.")
                    .on("failed", "The bank refused the payment.")
                    .on("expired", "Time ran out.")
                    .on("cancelled", "The merchant withdrew the payment.")
                    .on("reversed", "The bank took settled money back, or the operator undid its assignment.")
                    .on("credit_reversed", "The bank took back a credit that the payment's status did not rest on.")
                    .on("reinstated", "The operator undid a reversal, and the payment is settled again.")
                    .on(
                            "overdue",
                            "The payer's bank sent the money days ago, and the statement still does not show it."),
            outbound("refund", Topic.REFUNDS, RefundView.class),
            outbound("payout", Topic.PAYOUTS, PayoutView.class),
            ObjectKind.of("feed_consent", Topic.CONSENTS, FeedConsentView.class)
                    .on("expired", "A collection account is no longer read, until its holder approves a new consent."),
            ObjectKind.of("schedule", Topic.SCHEDULES, ScheduleView.class)
                    .on("created", "The merchant set a schedule up.")
                    .on("advanced", "A cycle opened, and the next date moved on.")
                    .on("updated", "Its terms or its count of unpaid cycles changed.")
                    .on("past_due", "A cycle was not paid by its due date.")
                    .on("active", "It was resumed, or what was past due was paid.")
                    .on("paused", "The merchant paused it, or too many cycles went unpaid.")
                    .on("cancelled", "The merchant or the customer ended it.")
                    .on("completed", "Its last cycle opened."),
            ObjectKind.of("cycle", Topic.SCHEDULES, CycleView.class)
                    .on("pending", "A cycle opened, and its payment is being made.")
                    .on("created", "A cycle has its payment.")
                    .on("updated", "Its payment's status changed, and its own did not.")
                    .on("open", "The money that paid it was another's, and its due date is still ahead.")
                    .on("reminded", "A reminder came due while it was unpaid.")
                    .on("past_due", "Its due date passed unpaid, or its payment was reversed.")
                    .on("paid", "Its payment settled.")
                    .on("cancelled", "The merchant withdrew its payment."),
            ObjectKind.of("shop_order", Topic.ORDERS, ShopOrderView.class)
                    .on("created", "A shop order was placed.")
                    .on("updated", "Its customer was erased, or its payment settled anew.")
                    .on("open", "The money that paid it was another's, and its payment can be paid again.")
                    .on("paid", "Its payment settled, or it had nothing to pay.")
                    .on("failed", "Its payment failed, expired or was reversed.")
                    .on("canceled", "The merchant withdrew it or its payment."),
            ObjectKind.of("promotion_code", Topic.ORDERS, PromotionCodeView.class)
                    .on("created", "A scanner asked for a code.")
                    .on("active", "It is paid for, and can be redeemed.")
                    .on("unpaid", "Its payment was reversed before it was redeemed.")
                    .on("redeemed", "It was used at a location."),
            ObjectKind.of("partner_order", Topic.ORDERS, PartnerOrderView.class)
                    .on("created", "A reseller signed a customer up.")
                    .on("updated", "Its customer was erased.")
                    .on("cancelled", "The reseller cancelled the order, and is credited for it."),
            ObjectKind.of("partner_invoice", Topic.ORDERS, PartnerInvoiceView.class)
                    .on("created", "A reseller's month was closed.")
                    .on("updated", "It got its payment.")
                    .on("settled", "Its payment settled, or the operator said that it is settled.")
                    .on("open", "Its payment was reversed."),
            ObjectKind.of("financed_order", Topic.ORDERS, FinancedOrderView.class)
                    .on("created", "A shop started a leasing checkout.")
                    .on("updated", "The shop changed the order, or the customer chose a term or was erased.")
                    .on("signed", "The customer signed, and the order waits for a decision.")
                    .on("ok", "The leasing company approved it, and it can be shipped.")
                    .on("done", "It was shipped, and its instalments start.")
                    .on("cancelled", "The shop cancelled it, or the leasing company declined it."),
            ObjectKind.of("account", Topic.ACCOUNTS, AccountView.class)
                    .on("created", "An account was opened.")
                    .on("updated", "An account's details or terms changed.")
                    .on("suspended", "The operator suspended an account.")
                    .on("active", "The operator resumed an account."),
            ObjectKind.of("consent", Topic.CONSENTS, ConsentView.class)
                    .on("created", "A consent to read accounts was asked for.")
                    .on("partially_authorised", "Some of those who must sign it have.")
                    .on("valid", "Its holder signed it.")
                    .on("rejected", "Its holder refused it, or never signed it.")
                    .on("expiring", "A recurring consent ends within seven days.")
                    .on("expired", "Its last day has passed, or a newer one replaced it.")
                    .on("revoked", "Its holder ended it at the bank.")
                    .on("terminated", "The account that made it deleted it."),
            ObjectKind.of("ledger_transaction", Topic.LEDGER, LedgerTransactionView.class)
                    .on("created", "Entries that sum to zero were posted."));

    private Catalogue() {}

    public static List<ObjectKind.EventType> types() {
        return KINDS.stream().flatMap(kind -> kind.types().stream()).toList();
    }

    /** The kind that a type's first word names. */
    public static Optional<ObjectKind> kindOf(String type) {
        return KINDS.stream().filter(kind -> type.startsWith(kind.name() + ".")).findFirst();
    }

    private static ObjectKind outbound(String name, Topic topic, Class<? extends Record> data) {
        return ObjectKind.of(name, topic, data)
                .on("created", "A " + name + " was accepted.")
                .on("updated", "What it waits for has changed.")
                .on("sent", "It went to the bank, and can no longer be cancelled.")
                .on("completed", "Its debit is on the statement.")
                .on("failed", "The bank refused it, and its money is back where it came from.")
                .on("cancelled", "It was withdrawn before it went to the bank.")
                .on("returned", "The receiving bank sent it back.");
    }
}
