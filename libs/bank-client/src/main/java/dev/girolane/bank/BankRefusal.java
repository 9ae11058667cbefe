package dev.girolane.bank;

/** A bank answered, and not with success. Only a 4xx says that it did nothing. */
public final class BankRefusal extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final int status;

    public BankRefusal(BankProfile bank, int status, String codes) {
        super(bank.bic() + " answered " + status + " " + codes, null, false, false);
        this.status = status;
    }

    public int status() {
        return status;
    }
}
