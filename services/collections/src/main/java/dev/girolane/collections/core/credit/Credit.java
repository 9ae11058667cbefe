package dev.girolane.collections.core.credit;

import static java.util.Objects.requireNonNullElse;

import dev.girolane.model.Mode;
import dev.girolane.model.PostalAddress;
import dev.girolane.model.feed.BankEntry;
import dev.girolane.model.id.CollectionAccountId;
import dev.girolane.model.outbound.Destination;
import dev.girolane.model.payment.PaymentView;
import dev.girolane.money.Bic;
import dev.girolane.money.Iban;
import dev.girolane.money.Money;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/**
 * Money that came in: one entry on a statement, or one part of a batch. Only an erasure or a withdrawal changes it.
 *
 * @param sequence its entry's place in the statement
 * @param payer none if the statement named nobody; one with neither name nor account if that is no longer, or not yet, known here
 * @param payerAddress from the statement. It is for the bank that carries a refund, and is shown to nobody.
 * @param awaited whether its import was withdrawn after some of its money had left, so that importing it again must make good that loss
 */
public record Credit(
        CreditId id,
        Mode mode,
        CollectionAccountId account,
        long sequence,
        LocalDate bookingDate,
        Money amount,
        PaymentView.@Nullable Payer payer,
        @Nullable Bic payerBic,
        @Nullable PostalAddress payerAddress,
        Marks marks,
        boolean awaited) {

    /** The sequence of a credit from the first release whose entry is not known. */
    public static final long UNPLACED = 0;

    public static final PaymentView.Payer UNKNOWN_PAYER = new PaymentView.Payer(null, null);

    public static PaymentView.@Nullable Payer payerOf(BankEntry entry) {
        return entry.counterpartyName() == null && entry.counterpartyIban() == null
                ? null
                : new PaymentView.Payer(entry.counterpartyName(), entry.counterpartyIban());
    }

    Credit awaitedAgain() {
        return new Credit(id, mode, account, sequence, bookingDate, amount, payer, payerBic, payerAddress, marks, true);
    }

    /** The account that it came from, if the statement names one that money can be sent to. */
    public @Nullable Destination origin() {
        if (payer == null || payer.iban() == null) {
            return null;
        }
        try {
            Iban iban = new Iban(payer.iban());
            return iban.needsQrReference() ? null : new Destination(requireNonNullElse(payer.name(), "Payer"), iban);
        } catch (IllegalArgumentException noIban) {
            return null;
        }
    }

    public boolean cameFrom(Iban iban) {
        Destination origin = origin();
        return origin != null && origin.iban().equals(iban);
    }

    /** Whether the statement gave no account for it, so that only the merchant can say where it goes back to. */
    public boolean isAnonymous() {
        return origin() == null && !UNKNOWN_PAYER.equals(payer);
    }

    /** The same for credits of one payer: their account, or without one their name. */
    public String payerKey() {
        if (payer == null) {
            return "";
        }
        return payer.iban() != null ? "account " + Marks.plain(payer.iban()) : "name " + payer.name();
    }
}
