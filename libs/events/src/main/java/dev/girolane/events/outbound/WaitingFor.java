package dev.girolane.events.outbound;

/** Why a pending refund or payout has not left. */
public enum WaitingFor {
    FUNDS,
    DESTINATION,
    APPROVAL,
    SIGNATURE
}
