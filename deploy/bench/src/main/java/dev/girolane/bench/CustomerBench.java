package dev.girolane.bench;

import com.fasterxml.jackson.databind.JsonNode;
import dev.girolane.money.Country;
import dev.girolane.money.Iban;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;

/** Times the import of a list of new customers, the same list again, and searches among them. */
public final class CustomerBench {
    private static final List<String> FIRST_NAMES = List.of("Anna", "Jörg", "Mia", "Lukas", "Zoë", "Omar", "Ida");
    private static final List<String> SURNAMES = List.of(
            "Müller", "Schmidt", "Weiß", "Novák", "Kaya", "Larsen", "Rossi", "García", "Meyer", "Fischer", "Öztürk");

    private final Api merchant;
    private final PrintStream out;

    public CustomerBench(Target merchant, PrintStream out) {
        this.merchant = merchant.api();
        this.out = out;
    }

    /** Answers whether each was created once. */
    public boolean run(int customers) throws IOException {
        Path file = Files.createTempFile("girolane-bench", null);
        try {
            write(file, customers);
            out.printf(
                    Locale.ROOT,
                    "Importing %,d customers (%,d MiB), each with an address and an IBAN.%n",
                    customers,
                    Files.size(file) >> 20);
            JsonNode first = timed("Imported", () -> merchant.upload("/v1/customer-imports", file));
            JsonNode second = timed("The same file again", () -> merchant.upload("/v1/customer-imports", file));
            JsonNode common = timed("Search, a common name", () -> merchant.get("/v1/customers?search=mueller"));
            JsonNode rare =
                    timed("Search, one address", () -> merchant.get("/v1/customers?search=customer0%40example.com"));
            return first.path("customers_created").asInt() == customers
                    && second.path("customers_unchanged").asInt() == customers
                    && !common.path("data").isEmpty()
                    && rare.path("data").size() == 1;
        } finally {
            Files.delete(file);
        }
    }

    private interface Request {
        Api.Answer send() throws IOException;
    }

    private JsonNode timed(String label, Request request) throws IOException {
        long start = System.nanoTime();
        JsonNode answer = request.send().as(JsonNode.class);
        out.printf(Locale.ROOT, "%-22s %7.2f s%n", label, (System.nanoTime() - start) / 1e9);
        return answer;
    }

    private static void write(Path file, int customers) throws IOException {
        try (BufferedWriter list = Files.newBufferedWriter(file)) {
            list.write("Kundennummer;Vorname;Nachname;E-Mail;Straße;PLZ;Ort;Land;IBAN\n");
            for (int i = 0; i < customers; i++) {
                list.write(String.format(
                        Locale.ROOT,
                        "K-%06d;%s;%s;customer%d@example.com;Hauptstraße %d;%05d;Köln;DE;%s\n",
                        i,
                        FIRST_NAMES.get(i % FIRST_NAMES.size()),
                        SURNAMES.get(i % SURNAMES.size()),
                        i,
                        i % 200 + 1,
                        50_000 + i % 1_000,
                        Iban.of(new Country("DE"), String.format(Locale.ROOT, "37040044%010d", i))));
            }
        }
    }
}
