package dev.girolane.testkit;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.CopyOnWriteArrayList;

/** An HTTP server on a loopback port that gives the answers a test has set, and keeps the requests. */
public final class ScriptedBank implements AutoCloseable {
    private final HttpServer server;
    private final Deque<Rule> rules = new ConcurrentLinkedDeque<>();
    private final List<Request> requests = new CopyOnWriteArrayList<>();

    /** @param line the method, a space, and the path with its query */
    public record Request(String line, Headers headers, String body) {}

    private record Rule(String line, int status, String body) {}

    public ScriptedBank() throws IOException {
        server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.createContext("/", this::serve);
        server.start();
    }

    public String url() {
        return "http://localhost:" + server.getAddress().getPort();
    }

    /** Answers the requests whose line matches a regular expression. A later rule wins over an earlier one. */
    public void answer(String line, int status, String body) {
        rules.addFirst(new Rule(line, status, body));
    }

    public List<Request> requests(String line) {
        return requests.stream().filter(request -> request.line().matches(line)).toList();
    }

    @Override
    public void close() {
        server.stop(0);
    }

    private void serve(HttpExchange exchange) throws IOException {
        String line = exchange.getRequestMethod() + " " + exchange.getRequestURI();
        String sent = new String(exchange.getRequestBody().readAllBytes(), UTF_8);
        requests.add(new Request(line, exchange.getRequestHeaders(), sent));
        Rule rule = rules.stream()
                .filter(one -> line.matches(one.line()))
                .findFirst()
                .orElse(new Rule(line, 501, ""));
        exchange.sendResponseHeaders(rule.status(), 0);
        exchange.getResponseBody().write(rule.body().getBytes(UTF_8));
        exchange.close();
    }
}
