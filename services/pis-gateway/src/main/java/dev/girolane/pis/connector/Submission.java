package dev.girolane.pis.connector;

import dev.girolane.bank.BankProfile;
import dev.girolane.bank.Psu;
import dev.girolane.bank.order.PaymentOrder;

/**
 * A payment on its way to one bank.
 *
 * @param key the same for every try, so that a bank can tell a repeat
 */
public record Submission(String key, BankProfile bank, PaymentOrder order, Psu psu) {
    public Submission with(PaymentOrder other) {
        return new Submission(key, bank, other, psu);
    }

    public Submission with(Psu other) {
        return new Submission(key, bank, order, other);
    }
}
