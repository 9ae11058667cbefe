package dev.girolane.model.outbound;

/** Why a pending refund or payout has not left. */
public enum WaitingFor {
    FUNDS,
    DESTINATION,
    APPROVAL,
    SIGNATURE,
    /** The reseller's balance does not cover the application fee that a refund gives back. */
    RESELLER_FUNDS,
    /** Nothing is sent from its collection account at present. */
    SENDING_STOPPED,
    /** The bank needs the BIC of the receiver's bank. */
    BIC,
    /** The bank needs the receiver's postal address. */
    ADDRESS,
    BIC_AND_ADDRESS;

    /** Whether somebody must say more about a destination that is already known. */
    public boolean isDetail() {
        return this == BIC || this == ADDRESS || this == BIC_AND_ADDRESS;
    }
}
