package dev.girolane.bank;

import dev.girolane.money.Bic;
import org.jspecify.annotations.Nullable;

/** A bank gave no answer that could be read. Unless it was never reached, it may or may not have acted. */
public final class BankUnavailable extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final boolean reached;
    private final @Nullable String setting;

    public BankUnavailable(Bic bank, String why) {
        this(bank, why, true, null);
    }

    private BankUnavailable(Bic bank, String why, boolean reached, @Nullable String setting) {
        super(bank + " " + why, null, false, false);
        this.reached = reached;
        this.setting = setting;
    }

    /** @param setting the connection's setting that is likely to be wrong */
    public static BankUnavailable unreached(Bic bank, String why, @Nullable String setting) {
        return new BankUnavailable(bank, why, false, setting);
    }

    public static boolean isUnreached(Throwable failure) {
        return failure instanceof BankUnavailable unavailable && !unavailable.reached;
    }

    @Nullable
    String setting() {
        return setting;
    }
}
