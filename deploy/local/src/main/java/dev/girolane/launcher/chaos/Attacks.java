package dev.girolane.launcher.chaos;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import dev.girolane.bench.Api;
import dev.girolane.launcher.chaos.HostileParties.Party;
import dev.girolane.model.id.PaymentId;
import dev.girolane.model.outbound.RefundView;
import dev.girolane.model.payment.PaymentStatus;
import dev.girolane.model.payment.PaymentView;
import dev.girolane.money.CreditorReference;
import dev.girolane.money.Iban;
import dev.girolane.money.Money;
import java.time.Duration;
import java.util.Currency;
import java.util.Optional;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/** What hostile parties and a clumsy operator try, each in turn. Nobody approves anything for them. */
final class Attacks {
    /** Starts the text of a transfer that the books must pair with its recall by themselves. */
    static final String TO_BE_RECALLED = "Recall ";

    private static final Currency EUR = Currency.getInstance("EUR");

    /** Twice the usual limit on what goes back unasked. */
    private static final long LARGE_EXCESS = 200_000;

    private final HostileParties parties;
    private final Treasury treasury;
    private final Timetable timetable;

    record NewPayment(long amount, Currency currency, long applicationFee) {}

    record NewTransfer(long amount, Currency currency, Iban creditorIban, Iban debtorIban, String remittance) {}

    record Destination(String name, Iban iban) {}

    record NewRefund(PaymentId paymentId, @Nullable Destination destination) {}

    record NewPayout(Currency currency) {}

    Attacks(HostileParties parties, Treasury treasury, Timetable timetable) {
        this.parties = parties;
        this.treasury = treasury;
        this.timetable = timetable;
    }

    void play(long turn, SplittableRandom random) {
        long amount = random.nextLong(500, 90_000);
        switch ((int) (turn % 7)) {
            case 0 -> strangerWithCents(amount, random);
            case 1 -> buyerWhoRecalls(amount, random);
            case 2 -> greedyReseller(amount, random.nextBoolean());
            case 3 -> stolenKey(amount);
            case 4 -> wrongFile(amount);
            case 5 -> treasury.giveAndTakeBack(parties.merchantId(), amount);
            default -> clumsyOperator(amount, "Attack " + turn + " has no reference");
        }
    }

    private void strangerWithCents(long amount, SplittableRandom random) {
        PaymentView payment = ask(parties.merchant(), amount, 0);
        boolean strangerFirst = random.nextBoolean();
        transfer(strangerFirst ? Party.STRANGER : Party.BUYER, strangerFirst ? 1 : amount, reference(payment));
        transfer(strangerFirst ? Party.BUYER : Party.STRANGER, strangerFirst ? amount : 1, reference(payment));
        String invented =
                CreditorReference.random(random, CreditorReference.Use.OUTGOING).value();
        transfer(Party.STRANGER, 1, TO_BE_RECALLED + invented);
        recall(invented, random.nextBoolean());
        onceSettled(payment, () -> {
            RefundView refund = parties.merchant()
                    .post("/v1/refunds", new NewRefund(payment.id(), null))
                    .as(RefundView.class);
            timetable.later(
                    Duration.ofSeconds(10),
                    () -> transfer(Party.STRANGER, 1, refund.transferReference().value()));
        });
    }

    private void buyerWhoRecalls(long amount, SplittableRandom random) {
        PaymentView payment = ask(parties.merchant(), amount, 0);
        transfer(Party.RECALLER, amount + (random.nextBoolean() ? LARGE_EXCESS : 0), reference(payment));
        boolean marked = random.nextBoolean();
        timetable.later(Duration.ofSeconds(random.nextInt(15)), () -> recall(reference(payment), marked));
    }

    private void greedyReseller(long amount, boolean takesItsFeeFirst) {
        PaymentView payment = ask(parties.resellerForMerchant(), amount, amount);
        transfer(Party.RESELLER, amount, reference(payment));
        onceSettled(payment, () -> {
            if (takesItsFeeFirst) {
                parties.reseller().post("/v1/payouts", new NewPayout(EUR));
            }
            parties.resellerForMerchant().post("/v1/refunds", new NewRefund(payment.id(), null));
        });
    }

    private void stolenKey(long amount) {
        PaymentView payment = ask(parties.merchant(), amount, 0);
        transfer(Party.BUYER, amount, reference(payment));
        Destination own = new Destination(Party.THIEF.holder(), parties.iban(Party.THIEF));
        onceSettled(
                payment,
                () -> parties.stolenKey()
                        .post("/v1/refunds", new NewRefund(payment.id(), own))
                        .as(RefundView.class));
    }

    private void clumsyOperator(long amount, String text) {
        PaymentView payment = ask(parties.merchant(), amount, 0);
        transfer(Party.STRANGER, amount, text);
        timetable.once("\"" + text + "\" was in suspense", () -> treasury.unmatched(text), entry -> {
            treasury.assignByMistake(entry, payment.id());
            transfer(Party.BUYER, amount, reference(payment));
        });
    }

    /** Another account's file pays the payment. Its real payer comes once the import has been withdrawn. */
    private void wrongFile(long amount) {
        PaymentView payment = ask(parties.merchant(), amount, 0);
        String statement = treasury.importCredit(new Money(amount, EUR), reference(payment));
        onceSettled(payment, () -> {
            treasury.withdraw(statement);
            transfer(Party.BUYER, amount, reference(payment));
        });
    }

    private void onceSettled(PaymentView payment, Runnable then) {
        timetable.once(
                payment.id() + " settled",
                () -> Optional.of(parties.merchant()
                                .get("/v1/payments/" + payment.id())
                                .as(PaymentView.class))
                        .filter(now -> now.status() == PaymentStatus.SETTLED),
                settled -> then.run());
    }

    /** A bank that books late has nothing to recall at first. */
    private void recall(String reference, boolean marked) {
        timetable.once(reference + " was recalled", () -> treasury.recall(reference, marked), recalled -> {});
    }

    private void transfer(Party from, long amount, String text) {
        parties.merchant()
                .post("/v1/sandbox/transfers", new NewTransfer(amount, EUR, treasury.iban(), parties.iban(from), text))
                .as(JsonNode.class);
    }

    private static PaymentView ask(Api caller, long amount, long applicationFee) {
        return caller.post("/v1/payments", new NewPayment(amount, EUR, applicationFee))
                .as(PaymentView.class);
    }

    private static String reference(PaymentView payment) {
        return requireNonNull(payment.transfer()).reference().value();
    }
}
