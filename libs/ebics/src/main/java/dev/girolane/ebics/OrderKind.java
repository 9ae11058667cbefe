package dev.girolane.ebics;

/** What Girolane downloads or uploads. Downloads are in the order in which they are best read: what fails before what is booked. */
public enum OrderKind {
    TRANSFER_STATUS,
    DEBIT_STATUS,
    CAMT_054,
    CAMT_052,
    CAMT_053,
    MT940,
    PROTOCOL,
    SEPA_TRANSFERS,
    OTHER_TRANSFERS,
    CORE_DEBITS,
    B2B_DEBITS;

    public boolean isUpload() {
        return compareTo(SEPA_TRANSFERS) >= 0;
    }

    public boolean isStatusReport() {
        return this == TRANSFER_STATUS || this == DEBIT_STATUS;
    }

    public boolean hasEntries() {
        return !isUpload() && !isStatusReport() && this != PROTOCOL;
    }
}
