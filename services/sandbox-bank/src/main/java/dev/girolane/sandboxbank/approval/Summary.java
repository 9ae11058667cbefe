package dev.girolane.sandboxbank.approval;

import dev.girolane.bank.order.Credit;
import dev.girolane.bank.order.PaymentOrder;
import dev.girolane.bank.order.Recurrence;
import dev.girolane.money.Iban;
import dev.girolane.money.Money;
import dev.girolane.runtime.language.Words;
import dev.girolane.sandboxbank.payment.BankPayment;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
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
    /** @param early whether the login page shows it too */
    public record Line(String label, String text, boolean early) {
        Line(String label, String text) {
            this(label, text, false);
        }
    }

    /** The message names the shop where another collects for it, and nobody should log in unaware that a payment repeats. */
    public List<Line> notes() {
        return lines.stream()
                .filter(line -> line.early() && !line.text().isEmpty())
                .toList();
    }

    static Summary of(Approval approval, List<BankPayment> payments, Words words) {
        if (approval.terms().kind() == Approval.Kind.CONSENT) {
            return new Summary(
                    approval.path(),
                    words.say("consent.question"),
                    words.say("consent.headline"),
                    null,
                    List.of(new Line(words.say("access"), words.say("consent.access"))));
        }
        List<Credit> credits = payments.stream()
                .flatMap(payment -> payment.order().credits().stream())
                .toList();
        String total = credits.stream()
                .map(Credit::amount)
                .collect(Collectors.toMap(Money::currency, Function.identity(), Money::plus, LinkedHashMap::new))
                .values()
                .stream()
                .map(words::amount)
                .collect(Collectors.joining(" + "));
        boolean stopping = approval.terms().kind() == Approval.Kind.CANCELLATION;
        if (credits.size() != 1) {
            String count = Integer.toString(credits.size());
            return new Summary(
                    approval.path(),
                    words.fill(stopping ? "stop_all.question" : "payments.question", count),
                    words.fill("payments.headline", count),
                    total,
                    credits.stream()
                            .map(credit -> new Line(
                                    words.amount(credit.amount()), credit.name() + " · " + credit.remittance()))
                            .toList());
        }
        Credit credit = credits.get(0);
        PaymentOrder order = payments.get(0).order();
        Iban iban = credit.account().iban();
        List<Line> lines = new ArrayList<>(List.of(
                new Line(words.say("to"), credit.name()),
                iban == null
                        ? new Line(words.say("account"), credit.account().value())
                        : new Line("IBAN", iban.printed()),
                new Line(words.say("message"), credit.remittance(), true)));
        if (order.date() != null) {
            lines.add(new Line(words.say("date"), words.day(order.date())));
        }
        if (order.recurrence() != null) {
            lines.add(new Line(words.say("repeats"), rhythm(order.recurrence().type(), words), true));
        }
        return new Summary(
                approval.path(),
                words.say(stopping ? "stop.question" : "payment.question"),
                words.fill(stopping ? "stop.headline" : "payment.headline", total, shownName(order)),
                total,
                lines);
    }

    private static String shownName(PaymentOrder order) {
        String merchant =
                order.signingPage() == null ? null : order.signingPage().merchant();
        return merchant != null
                ? merchant
                : order.first().name().isEmpty()
                        ? order.first().account().value()
                        : order.first().name();
    }

    private static String rhythm(Recurrence.Type type, Words words) {
        String every = words.fill("every." + type.interval(), Integer.toString(type.months()));
        return type.atMonthEnd() ? words.fill("month_end", every) : every;
    }
}
