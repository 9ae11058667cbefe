package dev.girolane.bench.ratios;

import dev.girolane.bench.HttpLoop;
import dev.girolane.bench.Target;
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
    private final List<Target> merchants;
    private final StoredPayments stock;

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
                    http.get("/v1/payments/" + stock.anyOf(number, random), key),
                    answer -> ending.ended(answer.status() == 200 ? null : answer));
            return;
        }
        http.send(http.post("/v1/payments", key, payment), created -> {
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
        step(id, http.post("/v1/sandbox/transfers", key, transfer), 201, sent -> {});
    }

    /** As a payer: to the bank, approve, and back. */
    private void payAtBank(String id, String key) {
        step(
                id,
                http.postForm("/checkout/" + id + "/attempts", "bank=SANDDEFF"),
                303,
                atBank -> approve(id, key, atBank));
    }

    private void approve(String id, String key, HttpLoop.Answer atBank) {
        String decision = "{\"token\":\"" + atBank.header("location") + "\",\"outcome\":\"approve\"}";
        String back = http.get("/checkout/" + id + "/return", null);
        step(id, http.post("/v1/sandbox/approvals", key, decision), 200, approved -> step(id, back, 302, ended -> {}));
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

    private static String idIn(String json) {
        int start = json.indexOf("\"pay_") + 1;
        return json.substring(start, start + ID_LENGTH);
    }

    private static String field(String json, String name) {
        int start = json.indexOf("\"" + name + "\":\"") + name.length() + 4;
        return json.substring(start, json.indexOf('"', start));
    }
}
