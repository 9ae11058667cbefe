package dev.girolane.model.files;

import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/** How far a batch's file has come on its way over a bank connection. */
@Schema(name = "BankOrder")
public record BankOrder(
        Status status,

        @Schema(description = "The bank's own number for it, such as `A01F`.") @Nullable
        String number,

        @Schema(description = "Why it waits, or why the bank refused it.") @Nullable
        String detail) {
    @Schema(name = "BankOrderStatus")
    public enum Status {
        /** The bank does not have it, and it will be tried. */
        WAITING,
        /** The answer to its upload was lost. It is not uploaded again unless the bank says that it never arrived. */
        UNKNOWN,
        UPLOADED,
        AWAITING_SIGNATURE,
        /** The bank has checked its signatures and passed it on. Only the statement shows that it was carried out. */
        ACCEPTED,
        REFUSED,
        WITHDRAWN;

        public boolean mayBeAtTheBank() {
            return this != WAITING && this != REFUSED && this != WITHDRAWN;
        }

        public boolean isFinal() {
            return this == ACCEPTED || this == REFUSED || this == WITHDRAWN;
        }
    }

    /** The names are those of a connection's {@code orders}. */
    public enum Kind {
        SEPA_TRANSFERS,
        OTHER_TRANSFERS,
        CORE_DEBITS,
        B2B_DEBITS
    }
}
