package dev.girolane.collections.outbound;

import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/** Why a pending batch cannot be signed or downloaded now. */
@Schema(name = "OutboundBatchObstacle")
public enum BatchObstacle {
    /** The connection to its bank is disabled, removed, or lacks credentials. */
    BANK_NOT_CONNECTED,
    SENDING_STOPPED,
    /** One of its items no longer passes the gate. */
    ITEM_HELD,
    /** The bank gave no page to sign on, or the page was taken back. Authorising asks for one. */
    NO_SIGNING_PAGE;

    /**
     * What a pending batch's own rows show. A page outweighs a held item, because the gate was asked when the page was given and the item
     * may not show that yet.
     */
    static @Nullable BatchObstacle ofItself(boolean hasFileOrPage, boolean itemHeld) {
        return hasFileOrPage ? null : itemHeld ? ITEM_HELD : NO_SIGNING_PAGE;
    }

    /** Picks what has to be mended first. A bank that is not connected is not read either, which soon stops sending. */
    static @Nullable BatchObstacle first(boolean disconnected, boolean stopped, @Nullable BatchObstacle own) {
        return disconnected ? BANK_NOT_CONNECTED : stopped ? SENDING_STOPPED : own;
    }
}
