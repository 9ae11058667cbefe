package dev.girolane.collections.bank.account;

import org.eclipse.microprofile.openapi.annotations.media.Schema;

/** Why nothing is sent from a collection account. Each means that the books may not know what the bank has done. */
@Schema(name = "Stop")
public enum SendingStop {
    STATEMENT_STALE("its statement is not recent"),
    BALANCE_DIFFERS("the bank's balance differs from the books"),
    UNKNOWN_DEBIT("it shows a debit with one of our references that the books do not know"),
    WITHDRAWAL_UNDER_WAY("an import is being withdrawn"),
    RESTORED("the database was restored, and the bank may have sent what the backup does not know");

    private final String cause;

    SendingStop(String cause) {
        this.cause = cause;
    }

    public String cause() {
        return cause;
    }
}
