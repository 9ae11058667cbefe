package dev.girolane.bank.http;

import dev.girolane.bank.BankProfile;
import dev.girolane.bank.BankUnavailable;
import dev.girolane.money.Bic;
import io.vertx.core.http.HttpClosedException;
import java.net.ConnectException;
import java.net.SocketException;
import java.net.UnknownHostException;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.net.ssl.SSLException;
import org.eclipse.microprofile.faulttolerance.exceptions.CircuitBreakerOpenException;

/** Says in plain words why a bank gave no answer. A failure's own message is left out, because it may quote a URL with a secret in it. */
final class NetworkFailures {
    private NetworkFailures() {}

    static BankUnavailable explain(BankProfile bank, Throwable failure) {
        List<Throwable> causes = Stream.iterate(failure, Objects::nonNull, Throwable::getCause)
                .limit(10)
                .toList();
        Predicate<Class<?>> is = type -> causes.stream().anyMatch(type::isInstance);
        Bic bic = bank.bic();
        if (is.test(CircuitBreakerOpenException.class)) {
            return BankUnavailable.unreached(bic, "has been failing, and is left alone for a moment", null);
        }
        if (is.test(SSLException.class)) {
            return ofTls(bic, causes.toString().toLowerCase(Locale.ROOT));
        }
        if (is.test(UnknownHostException.class)) {
            return BankUnavailable.unreached(bic, "did not answer, because its host name is not known", "url");
        }
        if (is.test(ConnectException.class)) {
            return BankUnavailable.unreached(
                    bic, "did not answer, because nothing takes connections at its host and port", "url");
        }
        if (is.test(java.util.concurrent.TimeoutException.class)
                || is.test(io.smallrye.mutiny.TimeoutException.class)) {
            return new BankUnavailable(
                    bic, "did not answer within " + bank.dialect().timeoutSeconds() + " seconds");
        }
        return new BankUnavailable(
                bic,
                is.test(HttpClosedException.class) || is.test(SocketException.class)
                        ? "did not answer, and closed the connection. Some banks do that when they want another client certificate"
                        : "did not answer (" + failure.getClass().getSimpleName() + ")");
    }

    private static BankUnavailable ofTls(Bic bic, String causes) {
        Predicate<String> says = signs -> Pattern.compile(signs).matcher(causes).find();
        if (says.test("certificateexpired|certificatenotyetvalid")) {
            return BankUnavailable.unreached(
                    bic, "has a server certificate that has expired or is not valid yet", null);
        }
        if (says.test("pkix|unable to find valid certification")) {
            return BankUnavailable.unreached(
                    bic,
                    "has a server certificate from an authority that is not trusted. Load that authority's as trusted_certificate",
                    "trusted_certificate");
        }
        if (says.test("no subject alternative|no name matching")) {
            return BankUnavailable.unreached(bic, "has a server certificate that is for another host name", "url");
        }
        if (says.test("notsslrecord|not an ssl/tls record")) {
            return BankUnavailable.unreached(bic, "does not speak TLS at this host and port", "url");
        }
        if (says.test("alert: (\\w*certificate\\w*|unknown_ca|access_denied|handshake_failure)")) {
            return BankUnavailable.unreached(
                    bic,
                    "refused the TLS handshake. It wants a client certificate that it accepts, with its whole chain",
                    "tls_certificate");
        }
        return new BankUnavailable(bic, "broke off the TLS connection");
    }
}
