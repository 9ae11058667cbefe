package dev.girolane.sandboxbank.debit;

import dev.girolane.database.Row;
import dev.girolane.database.Statement;
import dev.girolane.model.debit.SandboxDebits;
import dev.girolane.money.Iban;
import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A debit that the bank has taken in. */
record DirectDebit(
        long id,
        Iban creditor,
        String messageId,
        String block,
        String endToEndId,
        SandboxDebits.Booking booking,
        DebitTerms terms,
        State state,
        @Nullable String reasonCode,
        @Nullable LocalDate collectedOn) {
    static final String SELECT = "SELECT *, terms::text AS terms_json FROM direct_debit WHERE ";

    enum State {
        WAITING,
        REJECTED,
        COLLECTED,
        RETURNED
    }

    static DirectDebit read(Row row) {
        return new DirectDebit(
                row.number("id"),
                new Iban(row.text("creditor_iban")),
                row.text("message_id"),
                row.text("block_id"),
                row.text("end_to_end_id"),
                row.constant("booking", SandboxDebits.Booking.class),
                row.json("terms_json", DebitTerms.class),
                row.constant("state", State.class),
                row.optionalText("reason_code"),
                row.optionalDate("collected_on"));
    }

    static Statement save(List<DirectDebit> changed) {
        String[] ids = Statement.column(changed, DirectDebit::id);
        return Statement.of(
                """
                UPDATE direct_debit SET state = given.state, reason_code = given.code, collected_on = given.day::date
                FROM unnest(?::text[]::bigint[], ?::text[], ?::text[], ?::text[]) given (id, state, code, day)
                WHERE direct_debit.id = given.id AND direct_debit.id = ANY (?::text[]::bigint[])""",
                ids,
                Statement.column(changed, DirectDebit::state),
                Statement.column(changed, DirectDebit::reasonCode),
                Statement.column(changed, DirectDebit::collectedOn),
                ids);
    }

    DirectDebit collected(LocalDate day) {
        return new DirectDebit(id, creditor, messageId, block, endToEndId, booking, terms, State.COLLECTED, null, day);
    }

    DirectDebit ended(State as, String code) {
        return new DirectDebit(id, creditor, messageId, block, endToEndId, booking, terms, as, code, collectedOn);
    }
}
