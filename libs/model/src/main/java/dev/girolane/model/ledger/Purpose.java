package dev.girolane.model.ledger;

import org.eclipse.microprofile.openapi.annotations.media.Schema;

/** What a ledger entry is for, which decides its column in a report. */
@Schema(name = "LedgerPurpose")
public enum Purpose {
    PAYMENT,
    FEE,
    APPLICATION_FEE,
    COMMISSION,
    REFUND,
    PAYOUT,
    REVERSAL,
    TOP_UP,
    ADJUSTMENT
}
