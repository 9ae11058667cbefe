package dev.girolane.events.catalogue;

import dev.girolane.events.Topic;
import dev.girolane.events.account.AccountView;
import dev.girolane.events.ledger.LedgerTransactionView;
import dev.girolane.events.payment.PaymentView;
import java.util.List;
import java.util.Optional;

/** Every public event type. After changing it, or a record that it names, regenerate the contracts as docs/events.md says. */
public final class Catalogue {
    public static final List<ObjectKind> KINDS = List.of(
            ObjectKind.of("payment", Topic.PAYMENTS, PaymentView.class)
                    .on("created", "The merchant asked for a payment.")
                    .on("processing", "The payer went to a bank.")
                    .on("pending", "The payer backed out at the bank, and may try again.")
                    .on("executed", "The payer's bank says that it sent the money. This is no proof of arrival.")
                    .on("partially_paid", "A part of the amount is on the statement. Sent for each part.")
                    .on("settled", "The whole amount is on the statement.")
                    .on("excess_received", "Money arrived that is owed back to the payer.")
                    .on("failed", "The bank refused the payment.")
                    .on("expired", "Time ran out.")
                    .on("cancelled", "The merchant withdrew the payment.")
                    .on("reversed", "The bank took settled money back."),
            ObjectKind.of("account", Topic.ACCOUNTS, AccountView.class)
                    .on("created", "An account was opened.")
                    .on("updated", "An account's details or terms changed.")
                    .on("suspended", "The operator suspended an account.")
                    .on("active", "The operator resumed an account."),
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
}
