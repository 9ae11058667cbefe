import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.standardwebhooks.Webhook;
import com.standardwebhooks.exceptions.WebhookVerificationException;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpHeaders;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;

/** Sells a bag of coffee, and ships it when a signed webhook says that the money has arrived. */
public class Shop {
    static final String KEY = Objects.requireNonNull(System.getenv("KEY"), "Set KEY to a sandbox API key.");
    static final String GIROLANE = System.getenv().getOrDefault("GIROLANE_URL", "http://localhost:8080");
    static final int PORT = Integer.parseInt(System.getenv().getOrDefault("PORT", "4000"));
    static final String SHOP = "http://127.0.0.1:" + PORT;
    static final ObjectMapper JSON = new ObjectMapper();
    static final HttpClient HTTP = HttpClient.newHttpClient();
    static final Map<String, String> ORDERS = new ConcurrentHashMap<>();

    record NewEndpoint(String url, List<String> events) {}

    record NewPayment(long amount, String currency, String reference, String description, String success_url) {}

    interface Route {
        void serve(HttpExchange http) throws Exception;
    }

    public static void main(String[] arguments) throws Exception {
        HttpServer server = HttpServer.create(new InetSocketAddress("127.0.0.1", PORT), 0);
        // A real shop does this once, and keeps the secret.
        JsonNode endpoint = post("/v1/webhook-endpoints", UUID.randomUUID().toString(),
                new NewEndpoint(SHOP + "/webhooks", List.of("payment.settled")));
        Webhook signature = new Webhook(endpoint.get("secret").asText());

        route(server, "/", http -> page(http, 200, "<form method=post action=/buy><button>Buy coffee for 12.50 EUR</button></form>"));
        route(server, "/buy", Shop::buy);
        route(server, "/orders/", Shop::show);
        route(server, "/webhooks", http -> hear(http, signature));
        server.start();
        System.out.println("The shop is at " + SHOP);
    }

    static void buy(HttpExchange http) throws Exception {
        String order = UUID.randomUUID().toString();
        ORDERS.put(order, "waiting for the money");
        JsonNode payment = post("/v1/payments", order, new NewPayment(1250, "EUR", order, "A bag of coffee", SHOP + "/orders/" + order));
        http.getResponseHeaders().set("Location", payment.get("checkout_url").asText());
        http.sendResponseHeaders(303, -1);
    }

    /** The payer's return proves nothing, so this only shows what the webhook has said. */
    static void show(HttpExchange http) throws Exception {
        String state = ORDERS.get(http.getRequestURI().getPath().substring("/orders/".length()));
        http.getResponseHeaders().set("Refresh", "2");
        page(http, state == null ? 404 : 200, state == null ? "There is no such order." : "Your order is " + state + ".");
    }

    static void hear(HttpExchange http, Webhook signature) throws Exception {
        String body = new String(http.getRequestBody().readAllBytes(), UTF_8);
        try {
            signature.verify(body, HttpHeaders.of(http.getRequestHeaders(), (name, value) -> true).map());
        } catch (WebhookVerificationException forged) {
            page(http, 400, "The signature is wrong.");
            return;
        }
        // A webhook can come twice, which this makes harmless.
        ORDERS.replace(JSON.readTree(body).at("/data/reference").asText(), "paid and shipped");
        http.sendResponseHeaders(204, -1);
    }

    static JsonNode post(String path, String idempotencyKey, Record body) throws Exception {
        HttpResponse<String> answer = HTTP.send(
                HttpRequest.newBuilder(URI.create(GIROLANE + path))
                        .version(HttpClient.Version.HTTP_1_1)
                        .headers("Authorization", "Bearer " + KEY, "Content-Type", "application/json", "Idempotency-Key", idempotencyKey)
                        .POST(HttpRequest.BodyPublishers.ofString(JSON.writeValueAsString(body)))
                        .build(),
                HttpResponse.BodyHandlers.ofString());
        if (answer.statusCode() != 201) {
            throw new IllegalStateException(path + " answered " + answer.body());
        }
        return JSON.readTree(answer.body());
    }

    static void route(HttpServer server, String path, Route route) {
        server.createContext(path, http -> {
            try (http) {
                route.serve(http);
            } catch (Exception failure) {
                failure.printStackTrace();
            }
        });
    }

    static void page(HttpExchange http, int status, String html) throws Exception {
        http.getResponseHeaders().set("Content-Type", "text/html; charset=utf-8");
        http.sendResponseHeaders(status, 0);
        http.getResponseBody().write(("<!doctype html><title>Coffee shop</title>" + html).getBytes(UTF_8));
    }
}
