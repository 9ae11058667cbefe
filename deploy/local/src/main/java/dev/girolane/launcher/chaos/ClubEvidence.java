package dev.girolane.launcher.chaos;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.girolane.model.debit.DebitStatus;
import dev.girolane.model.debit.DebitView;
import dev.girolane.model.json.Json;
import dev.girolane.model.payment.PaymentStatus;
import dev.girolane.model.payment.PaymentView;
import dev.girolane.money.Iban;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * What the API and the bank each say of one club's direct debits.
 *
 * @param atBank the states of the bank's debits, by end-to-end id
 * @param balances of the collection account and of the member who can pay
 */
record ClubEvidence(
        Club club,
        List<PaymentView> bills,
        Map<String, List<String>> atBank,
        Map<String, Long> balances,
        Treasury.Line books) {
    static ClubEvidence gather(Club club, Connection database) throws SQLException {
        Map<String, List<String>> atBank = new HashMap<>();
        Map<String, Long> balances = new HashMap<>();
        try (PreparedStatement debits = database.prepareStatement(
                        "SELECT end_to_end_id, state FROM girolane_sandbox_bank.direct_debit WHERE creditor_iban = ?");
                PreparedStatement accounts = database.prepareStatement(
                        "SELECT iban, balance FROM girolane_sandbox_bank.account WHERE iban IN (?, ?)")) {
            debits.setString(1, club.iban().value());
            accounts.setString(1, club.iban().value());
            accounts.setString(2, club.member().value());
            try (ResultSet debit = debits.executeQuery();
                    ResultSet account = accounts.executeQuery()) {
                while (debit.next()) {
                    atBank.computeIfAbsent(debit.getString(1), none -> new ArrayList<>())
                            .add(debit.getString(2));
                }
                while (account.next()) {
                    balances.put(account.getString(1), account.getLong(2));
                }
            }
        }
        return new ClubEvidence(
                club,
                club.api().all("/v1/payments", PaymentView.class),
                atBank,
                balances,
                Treasury.line(club.treasurer()));
    }

    static List<DebitView> debitsOf(PaymentView bill) {
        return requireNonNullElse(bill.debits(), List.of());
    }

    void check(List<String> findings) {
        Set<String> listed = bills.stream().map(bill -> bill.id().value()).collect(Collectors.toSet());
        if (!listed.equals(club.bills())) {
            findings.add(club.iban() + " has " + listed.size() + " bills, and "
                    + club.bills().size() + " were acknowledged");
        }
        Map<String, List<String>> unexplained = new HashMap<>(atBank);
        for (PaymentView bill : bills) {
            long collected = 0;
            for (DebitView debit : debitsOf(bill)) {
                List<String> states = requireNonNullElse(unexplained.remove(debit.endToEndId()), List.of());
                collected += Collections.frequency(states, "collected");
                if (!states.equals(
                        debit.status() == DebitStatus.SCHEDULED || debit.batchId() == null
                                ? List.of()
                                : List.of(Json.name(debit.status())))) {
                    findings.add("%s has a debit that is %s, and the bank has %s"
                            .formatted(bill.id(), Json.name(debit.status()), states));
                }
            }
            if (collected != (bill.status() == PaymentStatus.SETTLED ? 1 : 0)) {
                findings.add(
                        "%s is %s, and was debited %d times".formatted(bill.id(), Json.name(bill.status()), collected));
            }
        }
        unexplained.keySet().forEach(id -> findings.add("the bank has the debit " + id + ", which is nobody's"));
        long settled = bills.stream()
                .filter(bill -> bill.status() == PaymentStatus.SETTLED)
                .mapToLong(PaymentView::amount)
                .sum();
        long spent = Club.MEMBERS_MONEY - balanceOf(club.member());
        if (spent != settled) {
            findings.add(club.member() + " has paid " + spent + " for settled bills of " + settled);
        }
        if (books.ledgerBalance() != balanceOf(club.iban()) || books.suspense() != 0) {
            findings.add("%s has %d at the bank, and %d in the books, with %d in suspense"
                    .formatted(club.iban(), balanceOf(club.iban()), books.ledgerBalance(), books.suspense()));
        }
    }

    private long balanceOf(Iban account) {
        return requireNonNull(balances.get(account.value()));
    }
}
