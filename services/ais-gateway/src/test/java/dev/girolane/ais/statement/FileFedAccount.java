package dev.girolane.ais.statement;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.girolane.model.Mode;
import dev.girolane.model.account.AccountType;
import dev.girolane.model.feed.BankEntry;
import dev.girolane.model.feed.EntryPage;
import dev.girolane.model.feed.FeedView;
import dev.girolane.model.feed.NewFeed;
import dev.girolane.model.feed.NumberedEntry;
import dev.girolane.model.id.CollectionAccountId;
import dev.girolane.model.json.Json;
import dev.girolane.model.statement.Author;
import dev.girolane.model.statement.Diagnosis;
import dev.girolane.model.statement.StatedBalance;
import dev.girolane.model.statement.StatementView;
import dev.girolane.model.statement.Withdrawal;
import dev.girolane.money.Country;
import dev.girolane.money.Iban;
import dev.girolane.testkit.StatementHistory;
import dev.girolane.testkit.Tenant;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Currency;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ThreadLocalRandom;

/** A collection account of a test's own, with the calls that the operator and {@code collections} make about it. */
final class FileFedAccount implements StatementHistory.Importer {
    static final LocalDate DAY = LocalDate.of(2026, 1, 4);
    static final Currency EUR = Currency.getInstance("EUR");

    private static final Author AUTHOR = new Author("key_1", null, null);

    final CollectionAccountId id = CollectionAccountId.next(Instant.now());
    final Iban iban;

    private final Tenant holder;
    private long revision;

    FileFedAccount(long openingBalance) {
        this(Tenant.operator(), newIban(), openingBalance);
    }

    FileFedAccount(Tenant holder, Iban iban, long openingBalance) {
        this.holder = holder;
        this.iban = iban;
        open(DAY, openingBalance);
    }

    static Iban newIban() {
        return Iban.of(
                new Country("DE"), "%018d".formatted(ThreadLocalRandom.current().nextLong(1_000_000_000_000_000L)));
    }

    void open(LocalDate day, long balance) {
        read(
                Tenant.service("feeds")
                        .body(Json.write(new NewFeed(
                                Mode.SANDBOX,
                                null,
                                iban,
                                EUR,
                                day,
                                balance,
                                ++revision,
                                null,
                                holder.type() == AccountType.OPERATOR ? null : holder.id(),
                                null)))
                        .put("/internal/feeds/" + id),
                200,
                FeedView.class);
    }

    @Override
    public String upload(String file) {
        return imported(file, "").id().value();
    }

    StatementView imported(String file, String query) {
        return read(
                send("/v1/statements?iban=" + iban + query, file),
                query.contains("dry_run") ? 200 : 201,
                StatementView.class);
    }

    io.restassured.response.Response send(String path, String file) {
        return holder.request()
                .contentType("application/octet-stream")
                .body(file.getBytes(UTF_8))
                .post(path);
    }

    @Override
    public void withdraw(String statement) {
        withdraw(statement, false);
    }

    Withdrawal withdraw(String statement, boolean dryRun) {
        return read(
                Tenant.service("feeds")
                        .body(Json.write(new Withdrawal.Request(Mode.SANDBOX, null, AUTHOR, dryRun)))
                        .post("/internal/statements/" + statement + "/withdrawal"),
                200,
                Withdrawal.class);
    }

    void type(LocalDate day, long amount, Instant now) {
        read(
                Tenant.service("feeds")
                        .body(Json.write(new StatedBalance(day, amount, AUTHOR, now)))
                        .post("/internal/feeds/" + id + "/balances"),
                200,
                StatedBalance.class);
    }

    Diagnosis diagnosis() {
        return read(Tenant.service("feeds").get("/internal/feeds/" + id + "/diagnosis"), 200, Diagnosis.class);
    }

    EntryPage page() {
        return read(Tenant.service("feeds").get("/internal/feeds/" + id + "/entries?after=0"), 200, EntryPage.class);
    }

    /** What the books hold once they have read the feed. */
    List<BankEntry> booked() {
        Map<Long, BankEntry> booked = new LinkedHashMap<>();
        for (NumberedEntry row : page().entries()) {
            if (row.withdraws() != null) {
                assertThat(booked.remove(row.withdraws()).amount())
                        .isEqualTo(row.entry().amount());
            } else if (row.refines() != null) {
                assertThat(booked.put(row.refines(), row.entry()).amount())
                        .isEqualTo(row.entry().amount());
            } else {
                booked.put(row.sequence(), row.entry());
            }
        }
        return List.copyOf(booked.values());
    }

    List<String> texts() {
        return booked().stream()
                .flatMap(entry -> entry.split().stream())
                .map(BankEntry::text)
                .toList();
    }

    static <T> T read(io.restassured.response.Response response, int status, Class<T> type) {
        assertThat(response.statusCode()).as(response.asString()).isEqualTo(status);
        return Json.read(response.asString(), type);
    }
}
