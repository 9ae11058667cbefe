package dev.girolane.sandboxbank.approval;

import dev.girolane.bank.order.Credit;
import dev.girolane.bank.order.PaymentOrder;
import dev.girolane.events.json.Json;
import dev.girolane.money.Iban;
import dev.girolane.money.Money;
import dev.girolane.sandboxbank.payment.BankPayment;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** What the pages say is being signed. */
public record Summary(
        String path,
        String question,
        String headline,
        @Nullable String amount,
        List<Line> lines) {
    public record Line(String label, String text) {}

    static Summary of(Approval approval, List<BankPayment> payments) {
        if (approval.terms().kind() == Approval.Kind.CONSENT) {
            return new Summary(
                    approval.path(),
                    "Share your account information?",
                    "Access to your accounts",
                    null,
                    List.of(new Line("Access", "Accounts, balances and transactions. No payments.")));
        }
        List<Credit> credits = payments.stream()
                .flatMap(payment -> payment.order().credits().stream())
                .toList();
        String total = credits.stream()
                .map(Credit::amount)
                .collect(Collectors.toMap(Money::currency, Function.identity(), Money::plus, LinkedHashMap::new))
                .values()
                .stream()
                .map(sum -> sum.format(Locale.UK))
                .collect(Collectors.joining(" + "));
        if (credits.size() != 1) {
            return new Summary(
                    approval.path(),
                    (approval.terms().kind() == Approval.Kind.CANCELLATION ? "Stop these " : "Approve these ")
                            + credits.size() + " payments?",
                    credits.size() + " payments",
                    total,
                    credits.stream()
                            .map(credit -> new Line(
                                    credit.amount().format(Locale.UK), credit.name() + " · " + credit.remittance()))
                            .toList());
        }
        Credit credit = credits.get(0);
        PaymentOrder order = payments.get(0).order();
        Iban iban = credit.account().iban();
        List<Line> lines = new ArrayList<>(List.of(
                new Line("To", credit.name()),
                iban == null ? new Line("Account", credit.account().value()) : new Line("IBAN", iban.printed()),
                new Line("Message", credit.remittance())));
        if (order.date() != null) {
            lines.add(new Line("Date", order.date().toString()));
        }
        if (order.recurrence() != null) {
            lines.add(new Line("Repeats", Json.name(order.recurrence().type()).replace('_', ' ')));
        }
        if (approval.terms().kind() == Approval.Kind.CANCELLATION) {
            return new Summary(
                    approval.path(), "Stop this payment?", "Stop " + total + " to " + credit.name(), total, lines);
        }
        return new Summary(approval.path(), "Approve this payment?", total + " to " + credit.name(), total, lines);
    }
}
