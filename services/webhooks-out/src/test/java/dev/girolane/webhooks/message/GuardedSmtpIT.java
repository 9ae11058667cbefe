package dev.girolane.webhooks.message;

import static dev.girolane.testkit.Eventually.eventually;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;
import static org.assertj.core.api.Assertions.assertThat;

import dev.girolane.destination.Destinations;
import dev.girolane.webhooks.harness.Certificate;
import dev.girolane.webhooks.harness.ServiceTest;
import dev.girolane.webhooks.sender.SmtpSender;
import io.quarkus.test.junit.QuarkusTest;
import io.vertx.core.Vertx;
import io.vertx.ext.mail.MailConfig;
import jakarta.inject.Inject;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import javax.net.ssl.ExtendedSSLSession;
import javax.net.ssl.SNIHostName;
import javax.net.ssl.SSLSocket;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The start of TLS, against a server that goes no further. */
@QuarkusTest
class GuardedSmtpIT extends ServiceTest {
    @Inject
    Vertx vertx;

    @Inject
    Destinations destinations;

    @ParameterizedTest
    @CsvSource({
        "STARTTLS,tls.shop.test,true",
        "STARTTLS,other.test,false",
        "TLS,tls.shop.test,true",
        "TLS,other.test,false"
    })
    void goesOnOnlyIfTheCertificateIsForTheSendersHost(SmtpSender.Security security, String host, boolean goesOn)
            throws Exception {
        Certificate certificate = Certificate.make();
        names.point(host, "127.0.0.1");
        GuardedSmtp smtp =
                new GuardedSmtp(vertx, destinations, () -> new MailConfig().setTrustOptions(certificate.trust()));
        try (ServerSocket server = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            server.setSoTimeout(60_000);
            CompletableFuture<Void> sending = smtp.send(
                            new SmtpSender(
                                    host, server.getLocalPort(), security, "user", "s3cret", "a@shop.example", null),
                            new Email("a@shop.example", "b@payer.example", "Hello", "Text", Map.of(), List.of()))
                    .subscribeAsCompletionStage();
            try (Socket plain = server.accept()) {
                plain.setSoTimeout(60_000);
                if (security == SmtpSender.Security.STARTTLS) {
                    assertThat(exchange(plain, "220 ready\r\n")).startsWith("EHLO");
                    assertThat(exchange(plain, "250-hello\r\n250 STARTTLS\r\n")).isEqualTo("STARTTLS");
                    plain.getOutputStream().write("220 go ahead\r\n".getBytes(UTF_8));
                }
                SSLSocket secure =
                        (SSLSocket) certificate.server().getSocketFactory().createSocket(plain, null, true);
                assertThat(exchange(secure, security == SmtpSender.Security.TLS ? "220 ready\r\n" : "")
                                .startsWith("EHLO"))
                        .isEqualTo(goesOn);
                if (goesOn) {
                    assertThat(((ExtendedSSLSession) secure.getSession()).getRequestedServerNames())
                            .containsExactly(new SNIHostName(host));
                }
            }
            eventually().until(sending::isCompletedExceptionally);
        }
    }

    @Test
    void hangsUpOnASilentServerWhenTheSendingIsGivenUp() throws IOException {
        names.point("silent.test", "127.0.0.1");
        try (ServerSocket server = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            server.setSoTimeout(60_000);
            CompletableFuture<Void> sending = new GuardedSmtp(vertx, destinations)
                    .send(
                            new SmtpSender(
                                    "silent.test",
                                    server.getLocalPort(),
                                    SmtpSender.Security.STARTTLS,
                                    null,
                                    null,
                                    "a@shop.example",
                                    null),
                            new Email("a@shop.example", "b@payer.example", "Hello", "Text", Map.of(), List.of()))
                    .subscribeAsCompletionStage();
            try (Socket connection = server.accept()) {
                connection.setSoTimeout(60_000);
                assertThat(exchange(connection, "220 ready\r\n")).startsWith("EHLO");

                sending.cancel(false);

                assertThat(connection.getInputStream().read()).isEqualTo(-1);
            }
        }
    }

    /** Answers the client's next line, or nothing if it hangs up. */
    private static String exchange(Socket socket, String reply) {
        try {
            socket.getOutputStream().write(reply.getBytes(UTF_8));
            return requireNonNullElse(
                    new BufferedReader(new InputStreamReader(socket.getInputStream(), UTF_8)).readLine(), "");
        } catch (IOException hungUp) {
            return "";
        }
    }
}
