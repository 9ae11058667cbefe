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
    SENDING_STOPPED
}
