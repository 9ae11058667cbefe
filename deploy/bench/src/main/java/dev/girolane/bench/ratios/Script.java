package dev.girolane.bench.ratios;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.UUID;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The requests of one kind of work, for a merchant picked at random. */
final class Script {
    private static final int ID_LENGTH = 35;

    private final Work work;
    private final HttpLoop http;
    private final List<Installation.Merchant> merchants;
    private final StoredPayments stock;
    private final String host;
    private final String reference = "bench-" + UUID.randomUUID();
    private final String payment = "{\"amount\":4500,\"currency\":\"EUR\",\"reference\":\"" + reference
            + "\",\"description\":\"A benchmark's payment\"}";
    private final Map<String, Ending> awaitingWebhook = new HashMap<>();
    private final SplittableRandom random = new SplittableRandom();

    interface Ending {
        /** @param refusal absent if all went well */
        void ended(HttpLoop.@Nullable Answer refusal);
    }

    Script(Work work, HttpLoop http, Installation installation, int merchantCount, StoredPayments stock) {
        this.work = work;
        this.http = http;
        this.merchants = installation.merchants().subList(0, merchantCount);
        this.stock = stock;
        this.host = installation.baseUrl().getAuthority();
        installation.receiver().passBodiesTo(body -> http.execute(() -> end(idIn(body), null)));
    }

    /** That of every payment that it creates. */
    String reference() {
        return reference;
    }

    void start(Ending ending) {
        int number = random.nextInt(merchants.size());
        String key = merchants.get(number).key();
        if (work == Work.READ) {
            http.send(
                    head("GET", "/v1/payments/" + stock.anyOf(number, random), key) + "\r\n",
                    answer -> ending.ended(answer.status() == 200 ? null : answer));
            return;
        }
        http.send(post("/v1/payments", key, payment), created -> {
            if (created.status() != 201 || work == Work.CREATE) {
                ending.ended(created.status() == 201 ? null : created);
                return;
            }
            String id = idIn(created.text());
            awaitingWebhook.put(id, ending);
            if (work == Work.TRANSFER) {
                transfer(id, key, created.text().substring(created.text().indexOf("\"transfer\":")));
            } else {
                payAtBank(id, key);
            }
        });
    }

    private void transfer(String id, String key, String details) {
        String transfer = "{\"amount\":4500,\"currency\":\"EUR\",\"creditor_iban\":\"" + field(details, "iban")
                + "\",\"remittance\":\"" + field(details, "reference") + "\"}";
        step(id, post("/v1/sandbox/transfers", key, transfer), 201, sent -> {});
    }

    /** As a payer: to the bank, approve, and back. */
    private void payAtBank(String id, String key) {
        String choice = head("POST", "/checkout/" + id + "/attempts", null)
                + body("application/x-www-form-urlencoded", "bank=SANDDEFF");
        step(
                id,
                choice,
                303,
                atBank -> step(
                        id,
                        post(
                                "/v1/sandbox/approvals",
                                key,
                                "{\"token\":\"" + atBank.header("location") + "\",\"outcome\":\"approve\"}"),
                        200,
                        approved ->
                                step(id, head("GET", "/checkout/" + id + "/return", null) + "\r\n", 302, back -> {})));
    }

    private void step(String id, String request, int expected, Consumer<HttpLoop.Answer> next) {
        http.sendNext(request, answer -> {
            if (answer.status() == expected) {
                next.accept(answer);
            } else {
                end(id, answer);
            }
        });
    }

    private void end(String id, HttpLoop.@Nullable Answer refusal) {
        Optional.ofNullable(awaitingWebhook.remove(id)).ifPresent(ending -> ending.ended(refusal));
    }

    private String post(String path, String key, String json) {
        return head("POST", path, key) + "Idempotency-Key: " + new UUID(random.nextLong(), random.nextLong()) + "\r\n"
                + body("application/json", json);
    }

    private String head(String method, String path, @Nullable String key) {
        return method + " " + path + " HTTP/1.1\r\nHost: " + host + "\r\n"
                + (key == null ? "" : "Authorization: Bearer " + key + "\r\n");
    }

    private static String body(String type, String text) {
        return "Content-Type: " + type + "\r\nContent-Length: " + text.length() + "\r\n\r\n" + text;
    }

    private static String idIn(String json) {
        int start = json.indexOf("\"pay_") + 1;
        return json.substring(start, start + ID_LENGTH);
    }

    private static String field(String json, String name) {
        int start = json.indexOf("\"" + name + "\":\"") + name.length() + 4;
        return json.substring(start, json.indexOf('"', start));
    }
}
