package dev.girolane.collections.outbound;

import dev.girolane.model.outbound.OutboundStatus;
import java.util.Set;
import org.eclipse.microprofile.openapi.annotations.media.Schema;

/** How far a batch has come. It follows from its items, and is not stored. */
@Schema(name = "OutboundBatchStatus")
public enum BatchStatus {
    /** The operator has yet to sign it, or to download its file. */
    PENDING,
    SENT,
    COMPLETED,
    PARTLY_COMPLETED,
    /** Every item has failed or has come back. */
    FAILED,
    CANCELLED;

    /** @param fileWaits whether it has a file that nobody has downloaded, whose items count as sent all the same */
    static BatchStatus of(Set<OutboundStatus> items, boolean fileWaits, boolean cancelled) {
        if (cancelled) {
            return CANCELLED;
        }
        if (items.contains(OutboundStatus.PENDING)) {
            return PENDING;
        }
        if (items.contains(OutboundStatus.SENT)) {
            return fileWaits ? PENDING : SENT;
        }
        if (!items.contains(OutboundStatus.COMPLETED)) {
            return FAILED;
        }
        return items.size() == 1 ? COMPLETED : PARTLY_COMPLETED;
    }
}
