package dev.girolane.launcher.chaos;

import dev.girolane.bench.Sql;
import dev.girolane.model.payment.PaymentStatus;
import dev.girolane.model.payment.PaymentView;
import dev.girolane.money.Iban;
import dev.girolane.servers.DatabaseUrl;
import dev.girolane.servers.ServerException;
import java.util.List;
import java.util.Map;

/** Does to the throwaway installation's data what each check is there to notice. */
record Sabotage(DatabaseUrl database, Iban collectionAccount, HostileParties parties) {
    private static final String ADD_A_CENT =
            "UPDATE girolane_sandbox_bank.account SET balance = balance + 1 WHERE iban = ?";
    /** Answers what each check must then name. */
    Map<Check, String> breakEach(Evidence sound) {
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
        PaymentView debited = sound.clubs().stream()
                .flatMap(club -> club.bills().stream())
                .filter(bill -> bill.status() == PaymentStatus.SETTLED)
                .findFirst()
                .orElseThrow(() ->
                        new ServerException("No direct debit was collected, so the run proves nothing about them."));
        try (Sql sql = new Sql(database)) {
            sql.execute("""
                    INSERT INTO girolane_sandbox_bank.direct_debit (creditor_iban, message_id, block_id, end_to_end_id, due_day, booking, terms, state)
                    SELECT creditor_iban, message_id, block_id, end_to_end_id, due_day, booking, terms, state FROM girolane_sandbox_bank.direct_debit
                    WHERE end_to_end_id = ?""", ClubEvidence.debitsOf(debited).get(0).endToEndId());
            sql.execute("UPDATE girolane_collections.payment SET account_id = 'acct_nobody' WHERE id = ?", lost);
            sql.execute("""
                    INSERT INTO girolane_sandbox_bank.entry (iban, number, booking_date, amount, currency, counterparty_name, remittance)
                    SELECT iban, -number, booking_date, amount, currency, counterparty_name, remittance FROM girolane_sandbox_bank.entry
                    WHERE strpos(remittance, ?) > 0""", sent.transferReference().value());
            sql.execute("UPDATE girolane_collections.payment SET status = 'executed' WHERE id = ?", stuck);
            sql.execute(ADD_A_CENT, collectionAccount.value());
            sql.execute(ADD_A_CENT, parties.iban(HostileParties.Party.THIEF).value());
            sql.execute(ADD_A_CENT, parties.iban(HostileParties.Party.BUYER).value());
            sql.execute(
                    "UPDATE girolane_collections.outbound SET state = jsonb_set(state::jsonb, '{status}', '\"returned\"')::json WHERE id = ?",
                    ended);
            sql.execute("UPDATE girolane_collections.payment SET version = version + 1 WHERE id = ?", silent);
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
                ended,
                Check.DEBITS,
                debited.id().value());
    }
}
