package dev.girolane.launcher.chaos;

import dev.girolane.model.payment.PaymentStatus;
import dev.girolane.model.payment.PaymentView;
import dev.girolane.money.Iban;
import dev.girolane.servers.DatabaseUrl;
import dev.girolane.servers.ServerException;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;

/** Does to the throwaway installation's data what each check is there to notice. */
record Sabotage(DatabaseUrl database, Iban collectionAccount, HostileParties parties) {
    private static final String ADD_A_CENT =
            "UPDATE girolane_sandbox_bank.account SET balance = balance + 1 WHERE iban = ?";
    /** Answers what each check must then name. */
    Map<Check, String> breakEach(Evidence sound) throws SQLException {
        List<PaymentView> settled = sound.payments().stream()
                .filter(payment -> payment.status() == PaymentStatus.SETTLED)
                .limit(3)
                .toList();
        Evidence.Sending sent = sound.sendings().stream()
                .filter(Evidence.Sending::isCompleted)
                .findFirst()
                .orElseThrow(() -> new ServerException(
                        "No refund or payout was completed, so the run proves nothing about them."));
        String lost = settled.get(0).id().value();
        String stuck = settled.get(1).id().value();
        String silent = settled.get(2).id().value();
        String ended = sound.attacked().refunds().get(0).id().value();
        try (Connection connection = database.connect()) {
            run(connection, "UPDATE girolane_collections.payment SET account_id = 'acct_nobody' WHERE id = ?", lost);
            run(connection, """
                    INSERT INTO girolane_sandbox_bank.entry (iban, number, booking_date, amount, currency, counterparty_name, remittance)
                    SELECT iban, -number, booking_date, amount, currency, counterparty_name, remittance FROM girolane_sandbox_bank.entry
                    WHERE strpos(remittance, ?) > 0""", sent.transferReference().value());
            run(connection, "UPDATE girolane_collections.payment SET status = 'executed' WHERE id = ?", stuck);
            run(connection, ADD_A_CENT, collectionAccount.value());
            run(connection, ADD_A_CENT, parties.iban(HostileParties.Party.THIEF).value());
            run(connection, ADD_A_CENT, parties.iban(HostileParties.Party.BUYER).value());
            run(
                    connection,
                    "UPDATE girolane_collections.outbound SET state = jsonb_set(state::jsonb, '{status}', '\"returned\"')::json WHERE id = ?",
                    ended);
            run(connection, "UPDATE girolane_collections.payment SET version = version + 1 WHERE id = ?", silent);
        }
        return Map.of(
                Check.ONCE,
                lost,
                Check.NOT_TWICE,
                sent.id(),
                Check.AS_THE_BANK,
                stuck,
                Check.BOOKS,
                collectionAccount.value(),
                Check.EVENTS,
                silent,
                Check.OUTSIDE,
                HostileParties.Party.THIEF.holder(),
                Check.INSIDE,
                parties.merchantId().value(),
                Check.TEXT,
                ended);
    }

    private static void run(Connection connection, String sql, String parameter) throws SQLException {
        try (PreparedStatement statement = connection.prepareStatement(sql)) {
            statement.setString(1, parameter);
            statement.executeUpdate();
        }
    }
}
