package dev.girolane.collections.bank.account;

import dev.girolane.database.Statement;
import dev.girolane.database.Transaction;
import dev.girolane.web.problem.Problem;
import io.smallrye.mutiny.Uni;

/** A verified IBAN has one owner in a mode, whatever its currencies. */
final class IbanOwners {
    private IbanOwners() {}

    /** Makes the IBAN its owner's, and refuses if it is somebody else's. */
    static Uni<Void> claim(Transaction transaction, CollectionAccount account) {
        return transaction
                .execute(Statement.of("""
                INSERT INTO iban_owner VALUES (?, ?, ?) ON CONFLICT (mode, iban) DO UPDATE SET mode = excluded.mode
                WHERE iban_owner.account_id IS NOT DISTINCT FROM excluded.account_id""", account.mode(), account.iban(), account.accountId()))
                .invoke(claimed -> {
                    if (claimed == 0) {
                        throw Problem.conflict(
                                "iban_taken", "This IBAN is already somebody else's collection account.");
                    }
                })
                .replaceWithVoid();
    }

    /** The IBAN is free again once none of its accounts is verified. */
    static Uni<Integer> release(Transaction transaction, CollectionAccount account) {
        return transaction.execute(Statement.of("""
                DELETE FROM iban_owner owned WHERE mode = ? AND iban = ? AND NOT EXISTS (
                    SELECT FROM collection_account WHERE (mode, iban) = (owned.mode, owned.iban) AND status = 'verified')""", account.mode(), account.iban()));
    }
}
