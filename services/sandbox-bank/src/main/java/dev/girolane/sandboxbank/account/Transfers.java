package dev.girolane.sandboxbank.account;

import static java.util.Objects.requireNonNullElse;

import dev.girolane.database.Statement;
import dev.girolane.database.Steps;
import dev.girolane.database.Transaction;
import dev.girolane.money.Iban;
import dev.girolane.money.Money;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Moves money between two of the bank's accounts, booking both sides at once. */
@Singleton
public final class Transfers {
    // The account's row lock makes entry numbers follow the order of commits, so a reader never skips one.
    private static final String BOOK = """
            WITH booked AS (UPDATE account SET balance = balance + ?, last_entry = last_entry + 1 WHERE iban = ? RETURNING iban, last_entry, currency)
            INSERT INTO entry (iban, number, currency, booking_date, amount, counterparty_name, counterparty_iban, end_to_end_id, remittance)
            SELECT iban, last_entry, currency, ?, ?, ?, ?, ?, ? FROM booked""";

    private final Clock clock;

    public enum Result {
        BOOKED,
        DECLINED,
        NO_FUNDS,
        NO_SUCH_CREDITOR
    }

    /** @param debtorName shown to the creditor in place of the holder's name */
    public record Order(
            Iban debtor,
            @Nullable String debtorName,
            Iban creditor,
            Money amount,
            @Nullable String endToEndId,
            String remittance) {}

    Transfers(Clock clock) {
        this.clock = clock;
    }

    public Uni<Result> book(Transaction transaction, Order order) {
        // Locked in one order, so that opposite transfers cannot deadlock.
        Statement lock = Statement.of(
                Accounts.SELECT + " WHERE iban IN (?, ?) AND currency = ? ORDER BY iban FOR NO KEY UPDATE",
                order.debtor(),
                order.creditor(),
                order.amount().currency());
        return transaction.list(lock, Accounts::read).chain(locked -> {
            Account debtor = pick(locked, order.debtor()).orElseThrow();
            Account creditor = pick(locked, order.creditor()).orElse(null);
            if (creditor == null) {
                return Steps.just(Result.NO_SUCH_CREDITOR);
            }
            if (debtor.kind() == Account.Kind.DECLINING) {
                return Steps.just(Result.DECLINED);
            }
            if (order.amount().minus(debtor.balance()).isPositive()) {
                return Steps.just(Result.NO_FUNDS);
            }
            return transaction
                    .execute(side(order, debtor.iban(), order.amount().negated(), creditor.holder(), creditor.iban()))
                    .chain(() -> transaction.execute(side(
                            order,
                            creditor.iban(),
                            order.amount(),
                            requireNonNullElse(order.debtorName(), debtor.holder()),
                            debtor.iban())))
                    .replaceWith(Result.BOOKED);
        });
    }

    private Statement side(Order order, Iban account, Money amount, String otherName, Iban other) {
        return Statement.of(
                BOOK,
                amount.minorUnits(),
                account,
                LocalDate.now(clock),
                amount.minorUnits(),
                otherName,
                other,
                order.endToEndId(),
                order.remittance());
    }

    private static Optional<Account> pick(List<Account> accounts, Iban iban) {
        return accounts.stream().filter(account -> account.iban().equals(iban)).findFirst();
    }
}
