package dev.girolane.collections.outbound.refund;

import dev.girolane.collections.bank.account.CollectionAccounts;
import dev.girolane.collections.core.outbound.Outbound;
import dev.girolane.model.outbound.ApprovalReason;
import dev.girolane.web.caller.Caller;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;

/** Knows who has the last word on money that leaves a collection account: its owner, or the operator. */
@Singleton
final class Signatory {
    private final CollectionAccounts accounts;

    Signatory(CollectionAccounts accounts) {
        this.accounts = accounts;
    }

    Uni<Void> require(Caller caller, Outbound refund) {
        return accounts.get(refund.terms().collectionAccount())
                .invoke(account -> {
                    if (!caller.accountId().equals(account.accountId()) || caller.resellerActs()) {
                        caller.requireOperator();
                    }
                })
                .replaceWithVoid();
    }

    /** A suspension is the operator's, and no owner approves its way past it. */
    static void requireMayApprove(Caller caller, Outbound refund) {
        if (refund.route().approval().needed().contains(ApprovalReason.ACCOUNT_SUSPENDED)) {
            caller.requireOperator();
        }
    }
}
