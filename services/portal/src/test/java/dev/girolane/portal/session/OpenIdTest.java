package dev.girolane.portal.session;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpServer;
import dev.girolane.runtime.Platform;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class OpenIdTest {
    private record Settings(
            String publicUrl,
            String identityUrl,
            Optional<String> serviceSecret,
            boolean allowHttp,
            boolean singleCompany)
            implements Platform {}

    @Test
    void requestsThatArriveTogetherSpendTheRefreshTokenOnce() throws IOException {
        AtomicInteger calls = new AtomicInteger();
        HttpServer identity = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        identity.createContext("/connect/token", exchange -> {
            byte[] body = """
                    {"token_type":"Bearer","access_token":"access-%1$d","refresh_token":"refresh-%1$d","expires_in":3600}""".formatted(calls.incrementAndGet()).getBytes(UTF_8);
            exchange.getResponseHeaders().set("Content-Type", "application/json");
            exchange.sendResponseHeaders(200, body.length);
            exchange.getResponseBody().write(body);
            exchange.close();
        });
        identity.start();
        try {
            Instant now = Instant.parse("2026-01-01T12:00:00Z");
            OpenId openId = new OpenId(
                    new Settings("https://pay.example", "", Optional.of("secret"), false, false),
                    URI.create("http://127.0.0.1:" + identity.getAddress().getPort()),
                    Clock.fixed(now, ZoneOffset.UTC));
            Session old = new Session("access-0", "refresh-0", now, "forms");

            assertThat(IntStream.range(0, 8)
                            .parallel()
                            .mapToObj(request -> openId.renew(old))
                            .toList())
                    .containsOnly(new Session("access-1", "refresh-1", now.plusSeconds(1_800), "forms"));
        } finally {
            identity.stop(0);
        }
    }
}
