package dev.girolane.launcher;

import dev.girolane.bench.Api;
import dev.girolane.bench.Sql;
import dev.girolane.bench.ratios.Usage;
import dev.girolane.launcher.client.Accounts;
import dev.girolane.launcher.data.Credentials;
import dev.girolane.model.account.AccountType;
import dev.girolane.model.id.AccountId;
import dev.girolane.model.id.CollectionAccountId;
import dev.girolane.model.ledger.JournalEntryView;
import dev.girolane.model.ledger.LedgerAccount;
import dev.girolane.money.Iban;
import dev.girolane.servers.DatabaseUrl;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Has 2,000 daily payouts fall due at once, and then measures the idle platform while they wait for a signature beside 500 collection accounts. */
record PayoutBenchmark(Credentials credentials, Map<String, ProcessHandle> processes, Duration rest, Duration length) {
    private static final int MERCHANTS = 2_000;
    private static final int ACCOUNTS = 500;
    private static final int AT_ONCE = 8;
    private static final String WAITING =
            "SELECT count(*) FROM girolane_collections.outbound WHERE account_id = ANY (?) AND waiting_for = 'signature'";

    record NewBankAccount(String holder, String currency, long balance) {}

    record NewFault(String kind, Iban iban, int expiresIn) {}

    record BankAccount(Iban iban) {}

    record NewCollectionAccount(Iban iban, String currency, String holder, String feed) {}

    record CollectionAccount(CollectionAccountId id, Iban iban, String currency) {}

    record Terms(String payoutSchedule) {}

    record NewJournalEntry(
            String currency, String reason, List<JournalEntryView.Line> lines, boolean allowNegativeBalance) {}

    boolean run() throws InterruptedException {
        Api operator = new Api(credentials.baseUrl(), credentials.operator().apiKey());
        System.out.printf(
                Locale.ROOT,
                "Opening %d collection accounts at the sandbox bank, and %,d merchants with a balance.%n",
                ACCOUNTS,
                MERCHANTS);
        inParallel(
                ACCOUNTS,
                () -> operator.post(
                                "/v1/collection-accounts",
                                new NewCollectionAccount(bankAccount(operator, "DKK"), "DKK", "Benchmark", "bank"))
                        .id());
        CollectionAccount from = operator.all("/v1/collection-accounts", CollectionAccount.class).stream()
                .filter(account -> account.currency().equals("EUR"))
                .min(Comparator.comparing(account -> account.id().value()))
                .orElseThrow();
        Iban to = bankAccount(operator, "EUR");
        String[] merchants = inParallel(
                        MERCHANTS, () -> merchant(operator, from.id(), to).value())
                .toArray(String[]::new);
        operator.post("/v1/sandbox/faults", new NewFault("signature", from.iban(), 600))
                .id();

        try (Sql sql = new Sql(new DatabaseUrl(credentials.databaseUrl()))) {
            while (sql.count(
                            "SELECT count(*) FROM girolane_collections.account_terms WHERE account_id = ANY (?) AND next_payout_at IS NOT NULL",
                            (Object) merchants)
                    < MERCHANTS) {
                Thread.sleep(500);
            }
            long start = System.nanoTime();
            sql.execute(
                    "UPDATE girolane_collections.account_terms SET next_payout_at = now() WHERE account_id = ANY (?)",
                    (Object) merchants);
            while (sql.count("SELECT count(*) FROM girolane_collections.outbound WHERE account_id = ANY (?)", (Object)
                            merchants)
                    < MERCHANTS) {
                Thread.sleep(500);
            }
            System.out.printf(
                    Locale.ROOT, "%,d payouts were made after %.1f s.%n", MERCHANTS, (System.nanoTime() - start) / 1e9);
            while (sql.count(WAITING, (Object) merchants) < MERCHANTS) {
                Thread.sleep(500);
            }
            System.out.printf(
                    Locale.ROOT, "All waited for a signature after %.1f s.%n", (System.nanoTime() - start) / 1e9);
        }

        operator.delete("/v1/sandbox/faults");
        Thread.sleep(rest.toMillis());
        Usage before = Usage.of(processes);
        Thread.sleep(length.toMillis());
        Map<String, Double> cpu = Usage.of(processes).percentSince(before);
        System.out.printf(Locale.ROOT, "Idle: %.1f%% of one core (%s)%n", Usage.total(cpu), Usage.listed(cpu, 1));
        return true;
    }

    private AccountId merchant(Api operator, CollectionAccountId from, Iban to) {
        Api live = new Api(credentials.baseUrl(), credentials.operator().liveApiKey());
        Accounts accounts = new Accounts(live);
        AccountId merchant = accounts.open(AccountType.MERCHANT, "Paid daily " + UUID.randomUUID(), null)
                .id();
        accounts.addPayoutAccount(merchant, to, "Benchmark");
        live.patch("/v1/accounts/" + merchant, new Terms("daily")).id();
        List<JournalEntryView.Line> lines = List.of(
                new JournalEntryView.Line(LedgerAccount.OPERATOR_FUNDS, null, from, 100),
                new JournalEntryView.Line(LedgerAccount.AVAILABLE, merchant, null, -100));
        operator.post("/v1/journal-entries", new NewJournalEntry("EUR", "Benchmark", lines, true))
                .id();
        return merchant;
    }

    static Iban bankAccount(Api owner, String currency) {
        return owner.post("/v1/sandbox/bank-accounts", new NewBankAccount("Benchmark", currency, 0))
                .as(BankAccount.class)
                .iban();
    }

    private static <T> List<T> inParallel(int count, Supplier<T> make) {
        ExecutorService threads = Executors.newFixedThreadPool(AT_ONCE);
        try {
            return Stream.generate(() -> CompletableFuture.supplyAsync(make, threads)).limit(count).toList().stream()
                    .map(CompletableFuture::join)
                    .toList();
        } finally {
            threads.shutdownNow();
        }
    }
}
