package dev.girolane.launcher.client;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.standardwebhooks.Webhook;
import com.standardwebhooks.exceptions.EmptyWebhookSecretException;
import com.standardwebhooks.exceptions.WebhookVerificationException;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import dev.girolane.bench.Api;
import dev.girolane.model.id.PaymentId;
import dev.girolane.model.json.Json;
import dev.girolane.model.payment.PaymentView;
import dev.girolane.money.Money;
import dev.girolane.servers.ServerException;
import java.io.IOException;
import java.io.PrintStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.Currency;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;

/** Plays a merchant and a payer through the public API, and prints each step. */
public final class Demo {
    private static final Duration PATIENCE = Duration.ofSeconds(90);

    private final Api merchant;
    private final PrintStream out;
    private final BlockingQueue<Received> inbox = new LinkedBlockingQueue<>();

    record NewEndpoint(String url, List<String> events) {}

    record Endpoint(String id, String secret) {}

    record NewPayment(long amount, String currency, String reference, String description) {}

    record Pay(String outcome) {}

    record Event(String id, String type, PaymentView data) {}

    record Balance(Currency currency, long available) {}

    record Balances(List<Balance> data) {}

    private record Received(Map<String, List<String>> headers, String body) {}

    public Demo(Api merchant, PrintStream out) {
        this.merchant = merchant;
        this.out = out;
    }

    public void run() throws IOException, InterruptedException {
        HttpServer receiver = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        receiver.createContext("/", this::receive);
        receiver.start();
        String url = "http://127.0.0.1:" + receiver.getAddress().getPort() + "/webhooks";
        Endpoint endpoint = merchant.post("/v1/webhook-endpoints", new NewEndpoint(url, List.of("payment.settled")))
                .as(Endpoint.class);
        try {
            out.printf("%n1. POST /v1/webhook-endpoints%n   The merchant listens at %s%n", url);
            takePayment(endpoint);
        } finally {
            merchant.delete("/v1/webhook-endpoints/" + endpoint.id()).as(JsonNode.class);
            receiver.stop(0);
        }
        out.printf(
                "%nNow be the payer yourself, with the login sandbox / sandbox:%n   %s%n",
                create("order-1002").checkoutUrl());
    }

    private void takePayment(Endpoint endpoint) throws InterruptedException {
        PaymentView payment = create("order-1001");
        out.printf(
                "2. POST /v1/payments%n   %s for %s is %s%n",
                payment.id(), new Money(payment.amount(), payment.currency()), Json.name(payment.status()));
        PaymentView approved = merchant.post("/v1/sandbox/payments/" + payment.id() + "/pay", new Pay("approve"))
                .as(PaymentView.class);
        out.printf(
                "3. POST /v1/sandbox/payments/{id}/pay%n   The payer approves at the sandbox bank, and the payment is %s%n",
                Json.name(approved.status()));
        Event event = awaitWebhook(payment.id(), endpoint.secret());
        out.printf(
                "4. The money appears on the bank statement%n   Webhook %s (%s) arrived, and its signature is verified%n",
                event.type(), event.id());
        PaymentView settled = merchant.get("/v1/payments/" + payment.id()).as(PaymentView.class);
        out.printf(
                "5. GET /v1/payments/{id}%n   The payment is %s, with %s received%n",
                Json.name(settled.status()), new Money(settled.amountReceived(), settled.currency()));
        out.println("6. GET /v1/balances");
        merchant.get("/v1/balances")
                .as(Balances.class)
                .data()
                .forEach(
                        balance -> out.printf("   %s available%n", new Money(balance.available(), balance.currency())));
    }

    private PaymentView create(String reference) {
        return merchant.post("/v1/payments", new NewPayment(4_500, "EUR", reference, "Two bags of coffee"))
                .as(PaymentView.class);
    }

    private Event awaitWebhook(PaymentId payment, String secret) throws InterruptedException {
        while (true) {
            Received received = inbox.poll(PATIENCE.toSeconds(), TimeUnit.SECONDS);
            if (received == null) {
                throw new ServerException("No webhook came within " + PATIENCE.toSeconds()
                        + " s. See ./girolane status and ./girolane logs");
            }
            try {
                new Webhook(secret).verify(received.body(), received.headers());
            } catch (WebhookVerificationException | EmptyWebhookSecretException forged) {
                throw new ServerException("The webhook's signature is wrong", forged);
            }
            Event event = Json.read(received.body(), Event.class);
            if (event.data().id().equals(payment)) {
                return event;
            }
        }
    }

    private void receive(HttpExchange exchange) throws IOException {
        Map<String, List<String>> headers = new HashMap<>();
        exchange.getRequestHeaders().forEach((name, values) -> headers.put(name.toLowerCase(Locale.ROOT), values));
        Received received =
                new Received(headers, new String(exchange.getRequestBody().readAllBytes(), UTF_8));
        exchange.sendResponseHeaders(204, -1);
        exchange.close();
        inbox.add(received);
    }
}
