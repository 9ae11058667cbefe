package dev.girolane.acceptance.portal;

import dev.girolane.acceptance.harness.Client;
import dev.girolane.acceptance.harness.Platform;
import dev.girolane.money.Country;
import dev.girolane.money.Iban;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.concurrent.ThreadLocalRandom;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A sandbox collection account that is read from files, and is the default of a currency that no other test uses. */
record FilesAccount(String id, Iban iban) {
    static Iban newIban() {
        return Iban.of(
                new Country("DE"), "%018d".formatted(ThreadLocalRandom.current().nextLong(1_000_000_000_000_000L)));
    }

    static FilesAccount open(String currency) {
        Iban iban = newIban();
        Client operator = Platform.operator();
        String id = operator.post("/v1/collection-accounts", """
                {"iban":"%s","currency":"%s","holder":"Files & Co","feed":"files","opening_balance":0,"opening_date":"2026-01-01"}""".formatted(iban, currency))
                .expect(201)
                .get("id")
                .asText();
        operator.send("PATCH", "/v1/collection-accounts/" + id, "{\"default\":true}")
                .expect(200);
        return new FilesAccount(id, iban);
    }

    /** Imports a statement with a credit of 100.00 for each text. */
    void receive(String... texts) {
        Platform.operator()
                .with("Content-Type", "text/csv")
                .post(
                        "/v1/statements?iban=" + iban,
                        Stream.of(texts)
                                .map(text -> LocalDate.now(ZoneOffset.UTC) + ";+100.00;A Payer;DE89370400440532013000;"
                                        + text + "\n")
                                .collect(Collectors.joining("", "Date;Amount;Name;IBAN;Text\n", "")))
                .expect(201);
    }
}
