package dev.girolane.acceptance.access;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.girolane.acceptance.harness.Client;
import dev.girolane.acceptance.harness.Merchant;
import dev.girolane.acceptance.harness.Platform;
import dev.girolane.acceptance.harness.Reply;
import dev.girolane.acceptance.harness.Together;
import dev.girolane.model.json.Json;
import java.net.http.HttpHeaders;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Queue;
import java.util.UUID;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;

/** Sends every route of the OpenAPI document wrong types, missing fields and extreme values. Some are taken and spoil the platform, so it runs last. */
@Order(Integer.MAX_VALUE)
class WrongInputIT {
    private final List<Route> routes = Route.all();
    private final Merchant merchant = Merchant.open();
    private final List<Client> callers = Stream.of(
                    merchant.api(),
                    Keys.issue(merchant, "{\"mode\":\"live\"}").client(),
                    Platform.operator(),
                    Platform.liveOperator())
            .map(client -> client.with("X-BicFi", "SANDDEFF"))
            .toList();
    private final Map<String, String> made = new ConcurrentHashMap<>();
    private final Map<String, String> failures = new ConcurrentSkipListMap<>();
    private final LongAdder sent = new LongAdder();

    @Test
    void noRouteAnswers5xx() throws InterruptedException, ExecutionException {
        for (String account :
                List.of(merchant.id(), Platform.credentials().at("/operator/id").asText())) {
            Platform.liveOperator()
                    .send("PATCH", "/v1/accounts/" + account, "{\"rate_limit\":100000}")
                    .expect(200);
        }
        String paid = merchant.createPayment();
        merchant.pay(paid, "approve");
        merchant.awaitStatus(paid, "settled");
        made.putAll(Map.of(
                "/v1/payments",
                paid,
                "/v1/sandbox/payments",
                merchant.createPayment(),
                "/v1/accounts",
                Merchant.open().id()));

        // Routes that make objects go first, so that the others have real ones to act on.
        sweep(route -> !route.namesAnObject());
        Platform.operator().send("DELETE", "/v1/sandbox/faults", null);
        sweep(route -> route.namesAnObject() && !route.method().equals("DELETE"));
        sweep(route -> route.namesAnObject() && route.method().equals("DELETE"));

        System.out.println(sent + " wrong requests to " + routes.size() + " routes");
        assertThat(String.join("\n", failures.values())).isEmpty();
        assertThat(sent.sum()).isGreaterThan(10L * routes.size());
    }

    private void sweep(Predicate<Route> which) throws InterruptedException, ExecutionException {
        // A fault that the bank took would rightly make other routes answer 503.
        Map<Boolean, List<Route>> isOfFaults = routes.stream()
                .filter(which)
                .collect(Collectors.partitioningBy(route -> route.path().equals("/v1/sandbox/faults")));
        Queue<Route> left = new ConcurrentLinkedQueue<>(isOfFaults.get(false));
        Together.times(4, () -> {
            Stream.generate(left::poll).takeWhile(Objects::nonNull).forEach(this::abuse);
            return true;
        });
        isOfFaults.get(true).forEach(this::abuse);
    }

    private void abuse(Route route) {
        Client caller = firstAdmitted(route);
        String path = route.pathTo(this::idIn);
        String body = route.body(this::idIn);
        for (String value : Abuses.PARAMETERS) {
            if (route.namesAnObject()) {
                send(route, caller, route.pathTo(list -> Optional.of(value)), body);
            }
            route.queryParameters().forEach(name -> send(route, caller, path + "?" + name + "=" + value, body));
        }
        if (body != null) {
            new Abuses(route.document())
                    .of(
                            route.bodySchema(),
                            Json.read(body, JsonNode.class),
                            (name, schema) -> route.example(name, schema, this::idIn))
                    .forEach(wrong -> send(route, caller, path, wrong));
            Stream.of("", "{", "[".repeat(2_000), "<a/>").forEach(wrong -> send(route, caller, path, wrong));
        }
    }

    private Client firstAdmitted(Route route) {
        for (Client caller : callers) {
            Reply reply = send(route, caller, route.pathTo(this::idIn), route.body(this::idIn));
            if (reply.status() == 201 && reply.json().has("id")) {
                made.putIfAbsent(route.path(), reply.json().get("id").asText());
            }
            if (reply.status() != 403) {
                return caller;
            }
        }
        return callers.get(0);
    }

    private Optional<String> idIn(String list) {
        return Optional.ofNullable(made.get(list.replace("/v1/sandbox/schedules", "/v1/schedules")
                .replace("/v1/sandbox/debit-batches", "/v1/debit-batches")
                .replace(made.get("/v1/accounts"), "{id}")));
    }

    private Reply send(Route route, Client caller, String path, String body) {
        Reply reply = answer(caller.with("X-Request-ID", UUID.randomUUID().toString()), route.method(), path, body);
        sent.increment();
        if (reply.status() >= 500 || reply.body().contains("The limit is")) {
            String request = (path + " " + body).replaceAll("x{100,}", "xxx…");
            failures.merge(
                    route.toString(),
                    route.method() + " " + request + " -> " + reply.status() + " " + reply.header("Request-Id"),
                    (some, more) -> some.length() > 1_500 ? some : some + "\n" + more);
        }
        return reply;
    }

    /** A connection that is closed with no answer is as bad as a 500. */
    private static Reply answer(Client caller, String method, String path, String body) {
        try {
            return caller.send(method, path, body);
        } catch (CompletionException unanswered) {
            return new Reply(599, HttpHeaders.of(Map.of(), (name, value) -> true), "{}");
        }
    }
}
