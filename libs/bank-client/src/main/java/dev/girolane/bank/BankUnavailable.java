package dev.girolane.bank;

import dev.girolane.money.Bic;

/** A bank gave no answer that could be read. It may or may not have acted. */
public final class BankUnavailable extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public BankUnavailable(Bic bank, String why) {
        super(bank + " " + why, null, false, false);
    }
}
