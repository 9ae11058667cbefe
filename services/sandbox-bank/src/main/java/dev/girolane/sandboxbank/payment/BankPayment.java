package dev.girolane.sandboxbank.payment;

import static java.util.Objects.requireNonNull;

import dev.girolane.bank.order.PaymentOrder;
import dev.girolane.model.id.AccountId;
import dev.girolane.sandboxbank.account.Account;
import dev.girolane.sandboxbank.account.Transfers;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A payment as the bank holds it.
 *
 * @param tenant absent for the platform's own transfers
 * @param unsigned whether it may be authorised with no person's signature
 * @param runs how many of a standing order's payments have come due
 */
public record BankPayment(
        String id,
        @Nullable AccountId tenant,
        PaymentOrder order,
        State state,
        boolean unsigned,
        List<String> signers,
        int runs,
        @Nullable Instant dueAt) {
    public enum State {
        RECEIVED,
        PARTLY_SIGNED,
        SCHEDULED,
        BOOKED,
        DECLINED,
        NO_FUNDS,
        CANCELLED;

        public boolean awaitsSignature() {
            return this == RECEIVED || this == PARTLY_SIGNED;
        }

        public boolean isOpen() {
            return awaitsSignature() || this == SCHEDULED;
        }
    }

    BankPayment in(State next) {
        return new BankPayment(id, tenant, order, next, unsigned, signers, runs, dueAt);
    }

    /** The same person twice is one signature. */
    BankPayment signed(Account debtor, String signer, Instant now) {
        List<String> all =
                Stream.concat(signers.stream(), Stream.of(signer)).distinct().toList();
        LocalDate today = LocalDate.ofInstant(now, ZoneOffset.UTC);
        LocalDate first = order.date() == null || order.date().isBefore(today) ? today : order.date();
        PaymentOrder fixed = order.from(debtor.iban()).on(first);
        return all.size() < debtor.signers()
                ? new BankPayment(id, tenant, fixed, State.PARTLY_SIGNED, unsigned, all, 0, null)
                : new BankPayment(id, tenant, fixed, State.SCHEDULED, unsigned, all, 0, DueDates.first(fixed, now));
    }

    /** A standing order goes on after a payment for which there was no money. */
    BankPayment ran(Transfers.Result result) {
        Instant next = result == Transfers.Result.BOOKED || result == Transfers.Result.NO_FUNDS
                ? DueDates.next(order, runs + 1, requireNonNull(dueAt))
                : null;
        State after = next != null
                ? State.SCHEDULED
                : switch (result) {
                    case BOOKED -> State.BOOKED;
                    case NO_FUNDS -> State.NO_FUNDS;
                    case DECLINED, WRONG_CURRENCY -> State.DECLINED;
                };
        return new BankPayment(id, tenant, order, after, unsigned, signers, runs + 1, next);
    }
}
