package dev.girolane.collections.payin.payment;

import dev.girolane.collections.bank.account.CollectionAccount;
import dev.girolane.collections.bank.account.CollectionAccounts;
import dev.girolane.collections.reconcile.matching.PostEntries;
import dev.girolane.model.Mode;
import dev.girolane.model.feed.BankEntry;
import dev.girolane.model.feed.NumberedEntry;
import dev.girolane.model.id.CollectionAccountId;
import dev.girolane.money.Country;
import dev.girolane.money.Iban;
import dev.girolane.money.Money;
import dev.girolane.testkit.Tenant;
import java.util.Currency;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;

/** A live collection account in a currency that no other test uses, whose statement the test writes. */
record OwnAccount(CollectionAccount account, CollectionAccounts accounts, PostEntries poster) {
    static final Tenant OPERATOR = Tenant.operator().live();
    static final String PAYER_IBAN = "DE89370400440532013000";

    static OwnAccount open(String currency, CollectionAccounts accounts, PostEntries poster) {
        OPERATOR.request()
                .body(
                        "{\"iban\":\"DE02120300000000202051\",\"currency\":\"%s\",\"holder\":\"Operator\",\"feed\":\"files\"}"
                                .formatted(currency))
                .post("/v1/collection-accounts");
        return new OwnAccount(
                accounts.requireDefault(Mode.LIVE, Currency.getInstance(currency))
                        .await()
                        .indefinitely(),
                accounts,
                poster);
    }

    /** A further one in the same currency, which becomes the default. */
    OwnAccount another() {
        String iban = Iban.of(
                        new Country("DE"),
                        "%018d".formatted(ThreadLocalRandom.current().nextLong(1_000_000_000_000L)))
                .value();
        String id = OPERATOR.request()
                .body("{\"iban\":\"%s\",\"currency\":\"%s\",\"holder\":\"Operator\",\"feed\":\"files\"}"
                        .formatted(iban, account.currency()))
                .post("/v1/collection-accounts")
                .path("id");
        OPERATOR.request()
                .body("{\"default\":true}")
                .patch("/v1/collection-accounts/" + id)
                .then()
                .statusCode(200);
        return new OwnAccount(accounts.get(new CollectionAccountId(id)).await().indefinitely(), accounts, poster);
    }

    void setAddress() {
        OPERATOR.request()
                .body("{\"address\":{\"town\":\"Bonn\",\"country\":\"DE\"}}")
                .patch("/v1/collection-accounts/" + account.id())
                .then()
                .statusCode(200);
    }

    long postedThrough() {
        return accounts.postedThrough(account.id()).await().indefinitely();
    }

    void book(long amount, String text) {
        book(amount, text, "Paula Payer", PAYER_IBAN);
    }

    void book(long amount, String text, String name, String iban) {
        BankEntry entry = new BankEntry(
                account.openingDate(), new Money(amount, account.currency()), null, null, text, name, iban);
        book(entry);
    }

    void book(BankEntry entry) {
        poster.post(account, List.of(new NumberedEntry(postedThrough() + 1, entry, null)))
                .await()
                .indefinitely();
    }
}
