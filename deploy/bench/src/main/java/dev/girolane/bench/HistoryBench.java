package dev.girolane.bench;

import com.fasterxml.jackson.databind.JsonNode;
import dev.girolane.model.payment.PaymentStatus;
import dev.girolane.model.payment.PaymentView;
import dev.girolane.money.Country;
import dev.girolane.money.Iban;
import java.io.PrintStream;
import java.time.Duration;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Times what reads the ledger, for a merchant with 100,000 entries and for one with a million, and shows what that does to a bystander. */
public final class HistoryBench {
    private static final List<Integer> SIZES = List.of(100_000, 1_000_000);
    private static final int WARM_UP_RUNS = 60;
    private static final int RUNS = 41;
    private static final int AT_ONCE = 40;

    private final Function<String, Target> merchants;
    private final Api operator;
    private final Duration length;
    private final PrintStream out;

    record NewAccount(Iban iban, String currency, String holder, String feed) {}

    record NewPayment(long amount, String currency) {}

    record Outcome(String outcome) {}

    record NewRefund(String paymentId, long amount) {}

    /** @param merchants opens a merchant of that name, with a payout account in euros */
    public HistoryBench(Function<String, Target> merchants, Api operator, Duration length, PrintStream out) {
        this.merchants = merchants;
        this.operator = operator;
        this.length = length;
        this.out = out;
    }

    /** A missed aim is only shown. */
    public boolean run() {
        Map<String, List<Double>> millis = new LinkedHashMap<>();
        Map<String, Supplier<Api.Answer>> reads = Map.of();
        List<Target> large = SIZES.stream()
                .map(size -> merchants.apply("History " + UUID.randomUUID()))
                .toList();
        for (int size : SIZES) {
            Target merchant = large.get(SIZES.indexOf(size));
            out.printf(Locale.ROOT, "Loading %,d entries.%n", size);
            LedgerLoader.load(merchant, size, filesAccount());
            Supplier<Api.Answer> payout = () -> merchant.api().post("/v1/payouts", new NewPayment(1, "EUR"));
            Target fresh = merchants.apply("Warm-up " + UUID.randomUUID());
            settledPayment(fresh.api());
            medianMillis(() -> fresh.api().post("/v1/payouts", new NewPayment(1, "EUR")));

            long start = System.nanoTime();
            String first = payout.get().id();
            millis.computeIfAbsent("The first payout, once", none -> new ArrayList<>())
                    .add((System.nanoTime() - start) / 1e6);
            reads = work(merchant, first, payout);
            reads.forEach((name, work) ->
                    millis.computeIfAbsent(name, none -> new ArrayList<>()).add(medianMillis(work)));
        }
        out.printf("%n%-26s %10s %10s %7s%n", "Median, ms", "100,000", "1,000,000", "ratio");
        millis.forEach((name, both) -> out.printf(
                Locale.ROOT, "%-26s %10.1f %10.1f %7.2f%n", name, both.get(0), both.get(1), both.get(1) / both.get(0)));
        besideABystander(reads, large.get(1));
        return true;
    }

    private Map<String, Supplier<Api.Answer>> work(Target merchant, String firstPayout, Supplier<Api.Answer> payout) {
        Api api = merchant.api();
        // Each refund reads the earlier ones of its payment, so they are spread over several.
        List<String> payments =
                Stream.generate(() -> settledPayment(api)).limit(AT_ONCE).toList();
        LocalDate day = LocalDate.now(ZoneOffset.UTC).minusDays(2);
        Map<String, Supplier<Api.Answer>> work = new LinkedHashMap<>();
        work.put("A page of items", () -> api.get("/v1/payouts/" + firstPayout + "/items"));
        work.put("A day's report", () -> api.get("/v1/reports/settlement?currency=EUR&from=" + day + "&to=" + day));
        work.put("Reconciliation", () -> operator.get("/v1/reconciliation"));
        work.put("The trial balance", () -> operator.get("/v1/reports/trial-balance"));
        work.put("The operator's ledger", () -> operator.get("/v1/ledger-entries?ledger_account=suspense"));
        work.put(
                "A refund",
                () -> api.post(
                        "/v1/refunds",
                        new NewRefund(payments.get(ThreadLocalRandom.current().nextInt(AT_ONCE)), 1)));
        work.put("A payout", payout);

        return work;
    }

    private void besideABystander(Map<String, Supplier<Api.Answer>> reads, Target large) {
        Bystander bystander = new Bystander(merchants.apply("Bystander " + UUID.randomUUID()));
        bystander.quietP99Millis(length);
        double quiet = bystander.quietP99Millis(length);
        out.printf(
                Locale.ROOT,
                "%nA bystander's p99 is %.1f ms when it is quiet. While another tenant sends %d of these at once, every two seconds:%n",
                quiet,
                AT_ONCE);
        BiConsumer<String, Runnable> show = (name, other) -> {
            double p99 = bystander.p99MillisDuring(other);
            out.printf(Locale.ROOT, "%-26s %7.1f ms %5.1f times%n", name, p99, p99 / quiet);
        };
        reads.forEach((name, work) -> show.accept(name, () -> bursts(work, AT_ONCE)));
        String file = "/v1/ledger-entries?from=" + LocalDate.now(ZoneOffset.UTC).minusDays(87);
        show.accept("One file of 48,000 entries", () -> bursts(() -> large.api().getCsv(file), 1));
    }

    private void bursts(Supplier<Api.Answer> work, int atOnce) {
        ExecutorService threads = Executors.newFixedThreadPool(atOnce);
        for (long end = System.nanoTime() + length.toNanos(); System.nanoTime() - end < 0; ) {
            long next = System.nanoTime() + Duration.ofSeconds(2).toNanos();
            Stream.generate(() -> CompletableFuture.runAsync(() -> require(work.get()), threads))
                    .limit(atOnce)
                    .toList()
                    .forEach(CompletableFuture::join);
            LockSupport.parkNanos(next - System.nanoTime());
        }
        threads.shutdown();
    }

    private String filesAccount() {
        Iban iban = Iban.of(
                new Country("DE"), "%018d".formatted(ThreadLocalRandom.current().nextLong(1_000_000_000_000_000L)));
        return operator.post("/v1/collection-accounts", new NewAccount(iban, "RSD", "Benchmark", "files"))
                .id();
    }

    private static String settledPayment(Api api) {
        String id = api.post("/v1/payments", new NewPayment(2_000, "EUR")).id();
        api.post("/v1/sandbox/payments/" + id + "/pay", new Outcome("approve")).id();
        while (api.get("/v1/payments/" + id).as(PaymentView.class).status() != PaymentStatus.SETTLED) {
            LockSupport.parkNanos(50_000_000);
        }
        return id;
    }

    private static double medianMillis(Supplier<Api.Answer> work) {
        return IntStream.range(0, WARM_UP_RUNS + RUNS)
                .mapToDouble(run -> {
                    long start = System.nanoTime();
                    require(work.get());
                    return (System.nanoTime() - start) / 1e6;
                })
                .skip(WARM_UP_RUNS)
                .sorted()
                .skip(RUNS / 2)
                .findFirst()
                .orElseThrow();
    }

    private static void require(Api.Answer answer) {
        if (answer.response().statusCode() / 100 != 2) {
            answer.as(JsonNode.class);
        }
    }
}
