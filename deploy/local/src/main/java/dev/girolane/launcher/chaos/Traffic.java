package dev.girolane.launcher.chaos;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import dev.girolane.bench.Api;
import dev.girolane.model.id.PaymentId;
import dev.girolane.model.payment.PaymentStatus;
import dev.girolane.model.payment.PaymentView;
import dev.girolane.model.schedule.CycleView;
import dev.girolane.money.Iban;
import java.time.Duration;
import java.util.Currency;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/** Payers and merchants. The seed decides what each does; when it happens depends on the outages. */
final class Traffic {
    private static final int SECONDS_BETWEEN_ATTACKS = 4;
    private static final int SECONDS_BETWEEN_BATCHES = 15;
    private static final Set<PaymentStatus> UNPAID = Set.of(PaymentStatus.PENDING, PaymentStatus.PROCESSING);
    private static final Currency EUR = Currency.getInstance("EUR");

    private final List<Shop> shops;
    private final List<Club> clubs;
    private final Treasury treasury;
    private final Api browser;
    private final SplittableRandom seeds;
    private final Promises promises = new Promises();
    private final Timetable timetable = new Timetable(promises.failures());
    private final Attacks attacks;

    record NewPayment(long amount, Currency currency) {}

    record NewTransfer(long amount, Currency currency, Iban creditorIban, String remittance) {}

    record Decision(String token, String outcome) {}

    record Decided(boolean signed) {}

    record NewRefund(PaymentId paymentId, @Nullable Long amount) {}

    record NewPayout(Currency currency, long amount) {}

    Traffic(
            List<Shop> shops,
            List<Club> clubs,
            HostileParties parties,
            Treasury treasury,
            Api browser,
            SplittableRandom seeds) {
        this.attacks = new Attacks(parties, treasury, timetable);
        this.shops = shops;
        this.clubs = clubs;
        this.treasury = treasury;
        this.browser = browser;
        this.seeds = seeds;
    }

    void start(int paymentsASecond, Duration length) {
        second(0, paymentsASecond, length.toSeconds(), System.nanoTime());
    }

    Promises finish() {
        timetable.finish();
        return promises;
    }

    /** Keeps to the clock, so that what an outage held up is made up for. */
    private void second(long number, int payments, long last, long startNanos) {
        for (int i = 0; i < payments; i++) {
            SplittableRandom own = seeds.split();
            later(Duration.ofMillis(1_000L * i / payments), () -> story(shops.get(own.nextInt(shops.size())), own));
        }
        if (number % SECONDS_BETWEEN_ATTACKS == 0) {
            SplittableRandom own = seeds.split();
            later(Duration.ZERO, () -> attacks.play(number / SECONDS_BETWEEN_ATTACKS, own));
        }
        SplittableRandom members = seeds.split();
        later(Duration.ZERO, () -> clubs.get(members.nextInt(clubs.size())).bill(members, timetable));
        if (number % SECONDS_BETWEEN_BATCHES == SECONDS_BETWEEN_BATCHES - 1) {
            clubs.forEach(club -> later(Duration.ZERO, () -> club.collect(number / SECONDS_BETWEEN_BATCHES)));
        }
        if (number % 30 == 29) {
            later(Duration.ZERO, treasury::signWhatWaits);
        }
        if (number + 1 < last) {
            later(
                    Duration.ofSeconds(number + 1).minusNanos(System.nanoTime() - startNanos),
                    () -> second(number + 1, payments, last, startNanos));
        }
    }

    private void story(Shop shop, SplittableRandom random) {
        int kind = random.nextInt(100);
        if (kind < 3) {
            bill(shop);
            return;
        }
        long amount = random.nextLong(500, 10_000);
        PaymentView payment =
                shop.api().post("/v1/payments", new NewPayment(amount, EUR)).as(PaymentView.class);
        promises.made().add(payment.id().value());
        if (kind < 28) {
            payAtBank(shop, payment, random.nextBoolean() ? "SANDDEFF" : "SANDCHZZ", "approve");
        } else if (kind < 31) {
            payAtBank(shop, payment, "SANDDEFF", random.nextBoolean() ? "decline" : "insufficient_funds");
        } else if (kind < 34) {
            transfer(shop, payment, amount);
            payAtBank(shop, payment, "SANDDEFF", "approve");
        } else if (kind < 44) {
            long part = random.nextLong(1, amount);
            transfer(shop, payment, part);
            if (kind < 41) {
                later(Duration.ofSeconds(random.nextInt(10)), () -> transfer(shop, payment, amount - part));
            }
        } else if (kind < 47) {
            transfer(shop, payment, amount);
            transfer(shop, payment, amount);
        } else if (kind < 50) {
            transfer(shop, payment, amount + random.nextLong(1, 500));
        } else if (kind < 52) {
            later(Duration.ZERO, () -> shop.api().post("/v1/payments/" + payment.id() + "/cancel"));
            transfer(shop, payment, amount);
        } else if (kind < 95) {
            transfer(shop, payment, amount);
        }
        afterwards(shop, payment, random);
    }

    /** A refusal is an answer too: the payment may not have settled yet, or the other refund came first. */
    private void afterwards(Shop shop, PaymentView payment, SplittableRandom random) {
        int kind = random.nextInt(100);
        Duration delay = Duration.ofSeconds(random.nextInt(5, 20));
        if (kind < 4) {
            later(delay, () -> send(shop, "/v1/refunds", new NewRefund(payment.id(), null)));
        } else if (kind < 8) {
            NewRefund most = new NewRefund(payment.id(), payment.amount() * 6 / 10);
            later(delay, () -> send(shop, "/v1/refunds", most));
            later(delay, () -> send(shop, "/v1/refunds", most));
        } else if (kind < 11) {
            later(delay, () -> send(shop, "/v1/payouts", new NewPayout(EUR, payment.amount() * 2)));
        }
    }

    private void send(Shop shop, String path, Record request) {
        shop.api()
                .post(path, request)
                .ifAccepted(JsonNode.class)
                .ifPresent(made -> promises.made().add(made.required("id").asText()));
    }

    private void bill(Shop shop) {
        CycleView opened = shop.api()
                .post("/v1/sandbox/schedules/" + shop.schedule() + "/advance")
                .as(CycleView.class);
        promises.made().add(opened.id().value());
        later(
                Duration.ofSeconds(3),
                () -> shop.api().all("/v1/schedules/" + shop.schedule() + "/cycles", CycleView.class).stream()
                        .filter(cycle -> cycle.id().equals(opened.id()) && cycle.paymentId() != null)
                        .forEach(cycle -> transfer(
                                shop,
                                shop.api()
                                        .get("/v1/payments/" + cycle.paymentId())
                                        .as(PaymentView.class),
                                cycle.amount())));
    }

    private void transfer(Shop shop, PaymentView payment, long amount) {
        PaymentView.Transfer to = requireNonNull(payment.transfer());
        shop.api()
                .post("/v1/sandbox/transfers", new NewTransfer(amount, EUR, to.iban(), "Order " + to.reference()))
                .as(JsonNode.class);
        promises.notePaid(to.reference(), amount);
    }

    /** The checkout sends nobody to a bank that is silent, or for a payment that has been paid meanwhile. The payer then tries again while it is unpaid. */
    private void payAtBank(Shop shop, PaymentView payment, String bank, String outcome) {
        Optional<String> atBank = browser.postForm("/checkout/" + payment.id() + "/attempts", "bank=" + bank)
                .response()
                .headers()
                .firstValue("Location")
                .filter(page -> !page.contains("/checkout/"));
        if (atBank.isEmpty()
                && UNPAID.contains(shop.api()
                        .get("/v1/payments/" + payment.id())
                        .as(PaymentView.class)
                        .status())) {
            later(Duration.ofSeconds(5), () -> payAtBank(shop, payment, bank, outcome));
        }
        atBank.flatMap(page -> shop.api()
                        .post("/v1/sandbox/approvals", new Decision(page, outcome))
                        .ifAccepted(Decided.class))
                .filter(decided -> decided.signed() && outcome.equals("approve"))
                .ifPresent(signed ->
                        promises.notePaid(requireNonNull(payment.transfer()).reference(), payment.amount()));
    }

    private void later(Duration delay, Runnable step) {
        timetable.later(delay, step);
    }
}
