package dev.girolane.pis.watchlist;

import dev.girolane.bank.order.PaymentOrder;
import dev.girolane.database.Database;
import dev.girolane.database.Row;
import dev.girolane.database.Statement;
import dev.girolane.model.Mode;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.Size;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

@Singleton
public final class WatchList {
    private final Database database;

    /** @param account an IBAN, a giro number or a national number */
    public record WatchedAccount(
            @NotBlank @Size(max = 50) String account,
            @NotBlank @Size(max = 140) String name,
            @Nullable @Size(max = 35) String organisationNumber) {
        String warning() {
            String number = organisationNumber == null ? "" : " (OrgNr: " + organisationNumber + ")";
            return "The creditor " + name + number + " was flagged as potentially fraudulent.";
        }

        String key() {
            return account.replaceAll("[^A-Za-z0-9]", "").toUpperCase(Locale.ROOT);
        }
    }

    WatchList(Database database) {
        this.database = database;
    }

    /** Returns a warning for each of the order's creditors that is on the list. */
    public Uni<List<String>> warnings(Mode mode, PaymentOrder order) {
        String select = "SELECT * FROM watched_account WHERE mode = ? AND account = ANY (?) ORDER BY account";
        String[] creditors =
                Statement.column(order.credits(), credit -> credit.account().value());
        return database.list(
                Statement.of(select, mode, creditors), row -> read(row).warning());
    }

    Uni<List<WatchedAccount>> all(Mode mode) {
        return database.list(
                Statement.of("SELECT * FROM watched_account WHERE mode = ? ORDER BY account", mode), WatchList::read);
    }

    Uni<Integer> replace(Mode mode, List<WatchedAccount> entries) {
        return database.transaction(transaction -> transaction
                .execute(Statement.of("DELETE FROM watched_account WHERE mode = ?", mode))
                .chain(() -> transaction.execute(Statement.of(
                        "INSERT INTO watched_account SELECT ?, * FROM unnest(?::text[], ?::text[], ?::text[]) ON CONFLICT DO NOTHING",
                        mode,
                        Statement.column(entries, WatchedAccount::key),
                        Statement.column(entries, WatchedAccount::name),
                        Statement.column(entries, WatchedAccount::organisationNumber)))));
    }

    private static WatchedAccount read(Row row) {
        return new WatchedAccount(row.text("account"), row.text("name"), row.optionalText("organisation_number"));
    }
}
