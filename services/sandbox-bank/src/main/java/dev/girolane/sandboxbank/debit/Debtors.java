package dev.girolane.sandboxbank.debit;

import dev.girolane.database.Sql;
import dev.girolane.database.Statement;
import dev.girolane.model.account.SandboxIbans;
import dev.girolane.model.id.AccountId;
import dev.girolane.money.Iban;
import dev.girolane.money.Money;
import dev.girolane.sandboxbank.account.Account;
import io.smallrye.mutiny.Uni;
import java.util.Currency;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The payers' accounts that are at this bank, and what they say to a debit. Another bank's customer always pays.
 *
 * @param refusals the codes with which some of them refuse every debit
 */
record Debtors(Map<Iban, Account> accounts, Map<Iban, String> refusals) {
    static final String NO_FUNDS = "AM04";

    static Uni<Debtors> withRefusals(Sql sql, Map<Iban, Account> accounts) {
        return sql.list(
                        Statement.of(
                                "SELECT iban, debit_refusal FROM account WHERE iban = ANY (?) AND debit_refusal IS NOT NULL",
                                (Object) Statement.column(accounts.keySet(), Function.identity())),
                        row -> Map.entry(new Iban(row.text("iban")), row.text("debit_refusal")))
                .map(found -> new Debtors(
                        accounts, found.stream().collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue))));
    }

    /**
     * Why the bank rejects a debit as soon as it has the file.
     *
     * @param tenant whose debit it is. Nobody can draw on another tenant's account, or on the operator's collection account.
     */
    @Nullable
    String rejection(@Nullable Iban debtor, Iban creditor, AccountId tenant) {
        Account account = debtor == null ? null : accounts.get(debtor);
        if (account == null) {
            return debtor == null || SandboxIbans.isAtSandboxBank(debtor) ? "AC01" : null;
        }
        if (!account.isUsableBy(tenant)) {
            return "AC06";
        }
        if (account.iban().equals(creditor) || !account.holds(Currency.getInstance("EUR"))) {
            return "AG01";
        }
        return account.kind() == Account.Kind.DECLINING ? "MS02" : refusals.get(account.iban());
    }

    /** Why the account does not pay on the day. */
    @Nullable
    String returnOf(Account account, long amount) {
        String refusal = refusals.get(account.iban());
        return refusal != null
                ? refusal
                : account.covers(new Money(amount, account.balance().currency())) ? null : NO_FUNDS;
    }
}
