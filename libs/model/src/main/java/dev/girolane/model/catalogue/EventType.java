package dev.girolane.model.catalogue;

import java.util.Comparator;
import java.util.Locale;
import java.util.stream.Stream;

/**
 * Every event. A constant's name starts with that of its {@link ObjectKind}, so {@code PAYMENT_SETTLED} is published as
 * {@code payment.settled}. After changing this list, or a record that it leads to, regenerate the contracts as docs/contributing.md says.
 */
public enum EventType {
    PAYMENT_CREATED("The merchant asked for a payment."),
    PAYMENT_PROCESSING("The payer went to a bank."),
    PAYMENT_PENDING("The payer backed out at the bank, or what had come was taken back. It can be paid."),
    PAYMENT_UPDATED("Something other than its status changed, such as an attempt or what is refunded."),
    PAYMENT_EXECUTED("The payer's bank says that it sent the money. This is no proof of arrival."),
    PAYMENT_PARTIALLY_PAID("A part of the amount is on the statement. Sent for each part."),
    PAYMENT_SETTLED("The whole amount is on the statement, or the merchant has accepted a part as enough."),
    PAYMENT_EXCESS_RECEIVED("Money arrived that is owed back to the payer."),
    PAYMENT_FAILED("The bank refused the payment."),
    PAYMENT_EXPIRED("Time ran out."),
    PAYMENT_CANCELLED("The merchant withdrew the payment."),
    PAYMENT_REVERSED("The bank took settled money back, or the operator undid its assignment."),
    PAYMENT_CREDIT_REVERSED("The bank took back a credit that the payment's status did not rest on."),
    PAYMENT_REINSTATED("The operator undid a reversal, and the payment is settled again."),
    PAYMENT_OVERDUE("The payer's bank sent the money days ago, and the statement still does not show it."),

    REFUND_CREATED("A refund was accepted."),
    REFUND_UPDATED("What it waits for has changed."),
    REFUND_SENT("It went to the bank, and can no longer be cancelled."),
    REFUND_COMPLETED("Its debit is on the statement."),
    REFUND_FAILED("The bank refused it, and its money is back where it came from."),
    REFUND_CANCELLED("It was withdrawn before it went to the bank."),
    REFUND_RETURNED("The receiving bank sent it back."),

    PAYOUT_CREATED("A payout was accepted."),
    PAYOUT_UPDATED("What it waits for has changed."),
    PAYOUT_SENT("It went to the bank, and can no longer be cancelled."),
    PAYOUT_COMPLETED("Its debit is on the statement."),
    PAYOUT_FAILED("The bank refused it, and its money is back where it came from."),
    PAYOUT_CANCELLED("It was withdrawn before it went to the bank."),
    PAYOUT_RETURNED("The receiving bank sent it back."),

    FEED_CONSENT_EXPIRED("A collection account is no longer read, until its holder approves a new consent."),

    CUSTOMER_CREATED("The merchant added or imported a customer."),
    CUSTOMER_UPDATED("Its details changed."),
    CUSTOMER_MERGED("It became a part of the customer in merged_into."),
    CUSTOMER_ERASED("Its personal data was erased."),
    MANDATE_CREATED("The merchant added or imported a mandate. One that was signed elsewhere is active already."),
    MANDATE_ACTIVATED("The payer signed it, or it was blocked and has been given another account."),
    MANDATE_UPDATED("Its account, reference or customer changed, or its personal data was erased."),
    MANDATE_CANCELLED("The merchant or the payer ended it."),
    MANDATE_BLOCKED("The payer's bank gave a reason for which no further debit can succeed."),
    MANDATE_EXPIRED("It was unused for 36 months, or it was for one debit and has served."),

    SCHEDULE_CREATED("The merchant set a schedule up."),
    SCHEDULE_ADVANCED("A cycle opened, and the next date moved on."),
    SCHEDULE_UPDATED("Its terms or its count of unpaid cycles changed."),
    SCHEDULE_PAST_DUE("A cycle was not paid by its due date."),
    SCHEDULE_ACTIVE("It was resumed, or what was past due was paid."),
    SCHEDULE_PAUSED("The merchant paused it, or too many cycles went unpaid."),
    SCHEDULE_CANCELLED("The merchant or the customer ended it."),
    SCHEDULE_COMPLETED("Its last cycle opened."),

    CYCLE_PENDING("A cycle opened, and its payment is being made."),
    CYCLE_CREATED("A cycle has its payment."),
    CYCLE_UPDATED("Its payment's status changed, and its own did not."),
    CYCLE_OPEN("The money that paid it was another's, and its due date is still ahead."),
    CYCLE_REMINDED("A reminder came due while it was unpaid."),
    CYCLE_PAST_DUE("Its due date passed unpaid, or its payment was reversed."),
    CYCLE_PAID("Its payment settled."),
    CYCLE_CANCELLED("The merchant withdrew its payment."),

    SHOP_ORDER_CREATED("A shop order was placed."),
    SHOP_ORDER_UPDATED("Its customer was erased, or its payment settled anew."),
    SHOP_ORDER_OPEN("The money that paid it was another's, and its payment can be paid again."),
    SHOP_ORDER_PAID("Its payment settled, or it had nothing to pay."),
    SHOP_ORDER_FAILED("Its payment failed, expired or was reversed."),
    SHOP_ORDER_CANCELED("The merchant withdrew it or its payment."),

    PROMOTION_CODE_CREATED("A scanner asked for a code."),
    PROMOTION_CODE_ACTIVE("It is paid for, and can be redeemed."),
    PROMOTION_CODE_UNPAID("Its payment was reversed before it was redeemed."),
    PROMOTION_CODE_REDEEMED("It was used at a location."),

    PARTNER_ORDER_CREATED("A reseller signed a customer up."),
    PARTNER_ORDER_UPDATED("Its customer was erased."),
    PARTNER_ORDER_CANCELLED("The reseller cancelled the order, and is credited for it."),

    PARTNER_INVOICE_CREATED("A reseller's month was closed."),
    PARTNER_INVOICE_UPDATED("It got its payment."),
    PARTNER_INVOICE_SETTLED("Its payment settled, or the operator said that it is settled."),
    PARTNER_INVOICE_OPEN("Its payment was reversed."),

    FINANCED_ORDER_CREATED("A shop started a leasing checkout."),
    FINANCED_ORDER_UPDATED("The shop changed the order, or the customer chose a term or was erased."),
    FINANCED_ORDER_SIGNED("The customer signed, and the order waits for a decision."),
    FINANCED_ORDER_OK("The leasing company approved it, and it can be shipped."),
    FINANCED_ORDER_DONE("It was shipped, and its instalments start."),
    FINANCED_ORDER_CANCELLED("The shop cancelled it, or the leasing company declined it."),

    ACCOUNT_CREATED("An account was opened."),
    ACCOUNT_UPDATED("An account's details or terms changed."),
    ACCOUNT_SUSPENDED("The operator suspended an account."),
    ACCOUNT_ACTIVE("The operator resumed an account."),

    CONSENT_CREATED("A consent to read accounts was asked for."),
    CONSENT_RECEIVED("Its bank no longer counts the signatures that it had."),
    CONSENT_PARTIALLY_AUTHORISED("Some of those who must sign it have."),
    CONSENT_VALID("Its holder signed it."),
    CONSENT_REJECTED("Its holder refused it, or never signed it."),
    CONSENT_EXPIRING("A recurring consent ends within seven days."),
    CONSENT_EXPIRED("Its last day has passed, or a newer one replaced it."),
    CONSENT_REVOKED("Its holder ended it at the bank."),
    CONSENT_TERMINATED("The account that made it deleted it."),

    LEDGER_TRANSACTION_CREATED("Entries that sum to zero were posted."),

    JOURNAL_ENTRY_CREATED("The operator moved money between ledger accounts."),

    COLLECTION_ACCOUNT_CREATED("A bank account was added."),
    COLLECTION_ACCOUNT_UPDATED("Its details or its use changed."),
    COLLECTION_ACCOUNT_VERIFIED("The operator confirmed that an own account is its owner's. It now takes payments."),
    COLLECTION_ACCOUNT_REJECTED("The operator refused an own account, or took its verification back."),

    FEE_BILL_CREATED("The fees on payments into an own account were billed."),
    FEE_BILL_PAID("The available balance covered it."),

    INSTRUCTION_CREATED("A bank payment became created."),
    INSTRUCTION_AWAITING_APPROVAL("A bank payment became awaiting approval."),
    INSTRUCTION_ACCEPTED("A bank payment became accepted."),
    INSTRUCTION_UNKNOWN("A bank payment became unknown."),
    INSTRUCTION_EXECUTED("A bank payment became executed."),
    INSTRUCTION_FAILED("A bank payment became failed."),
    INSTRUCTION_ABANDONED("A bank payment became abandoned."),

    FEED_ADVANCED("A collection account's statement was read further."),

    WEBHOOK_REQUESTED("A compatible API wrote a webhook, to be sent."),

    MESSAGE_REQUESTED("An e-mail or an SMS is to be sent."),

    ERASURE_REQUESTED("A payer is to be forgotten."),

    DEAD_LETTER_CREATED("A consumer could not read an event.");

    private final ObjectKind kind;
    private final String wireName;
    private final String description;

    EventType(String description) {
        this.kind = Stream.of(ObjectKind.values())
                .filter(one -> name().startsWith(one.name() + "_"))
                .max(Comparator.comparingInt(one -> one.name().length()))
                .orElseThrow();
        this.wireName = kind.wireName() + "."
                + name().substring(kind.name().length() + 1).toLowerCase(Locale.ROOT);
        this.description = description;
    }

    public ObjectKind kind() {
        return kind;
    }

    public String wireName() {
        return wireName;
    }

    public String description() {
        return description;
    }
}
