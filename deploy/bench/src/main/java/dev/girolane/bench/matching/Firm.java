package dev.girolane.bench.matching;

import dev.girolane.bench.Api;
import dev.girolane.bench.Sql;
import dev.girolane.bench.Target;
import dev.girolane.money.Country;
import dev.girolane.money.Iban;
import java.time.LocalDate;
import java.util.concurrent.ThreadLocalRandom;

/** A sandbox merchant with a bank account of its own, whose statements come as files. */
final class Firm {
    final Target merchant;
    final Api api;
    final Iban iban = Iban.of(
            new Country("DE"), "%018d".formatted(ThreadLocalRandom.current().nextLong(1_000_000_000_000_000L)));
    final String account;

    private record NewAccount(
            Iban iban, String currency, String holder, String feed, LocalDate openingDate, long tolerance) {}

    Firm(Target merchant) {
        this.merchant = merchant;
        this.api = new Api(merchant.baseUrl(), merchant.key());
        this.account = api.post(
                        "/v1/collection-accounts",
                        new NewAccount(iban, "EUR", "Benchmark", "files", FirmYear.firstDay(), 5))
                .id();
    }

    void upload(String statement) {
        api.postFile("/v1/statements?iban=" + iban, statement).id();
    }

    void awaitPosted(Sql sql, long entries) throws InterruptedException {
        while (sql.count("SELECT posted_through FROM girolane_collections.collection_account WHERE id = ?", account)
                < entries) {
            Thread.sleep(100);
        }
    }
}
