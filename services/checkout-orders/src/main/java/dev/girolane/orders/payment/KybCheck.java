package dev.girolane.orders.payment;

import dev.girolane.model.Mode;
import dev.girolane.model.account.KybStatus;
import dev.girolane.web.caller.Caller;
import dev.girolane.web.problem.Problem;

/** Who may take live money. */
public final class KybCheck {
    private KybCheck() {}

    public static void requireApproved(Caller caller) {
        if (caller.mode() == Mode.LIVE && caller.kybStatus() != KybStatus.APPROVED) {
            throw Problem.forbidden(
                    "kyb_not_approved", "Live orders need the account's KYB to be approved. The sandbox works now.");
        }
    }
}
