package dev.girolane.webhooks.dispatch;

import dev.girolane.destination.Destinations;
import java.net.ConnectException;
import java.net.UnknownHostException;
import javax.net.ssl.SSLException;
import org.jspecify.annotations.Nullable;

/**
 * How an attempt went.
 *
 * @param status the HTTP status or SMTP code, if there was an answer
 * @param error why there was no answer
 */
public record Outcome(
        Verdict verdict,
        @Nullable Integer status,
        @Nullable String answer,
        @Nullable String error) {
    public enum Verdict {
        ACKNOWLEDGED,
        TRY_AGAIN,
        HOPELESS
    }

    public static Outcome answered(Verdict verdict, int status, @Nullable String answer) {
        return new Outcome(verdict, status, answer, null);
    }

    public static Outcome unsent(Verdict verdict, String why) {
        return new Outcome(verdict, null, null, why);
    }

    static Outcome of(Throwable failure) {
        return unsent(Verdict.TRY_AGAIN, describe(failure));
    }

    /** In fixed words, because an exception's own could name the platform's hosts. */
    private static String describe(Throwable failure) {
        if (failure instanceof Destinations.Refused) {
            return "The host has an address that is not a public one.";
        }
        if (failure instanceof io.smallrye.mutiny.TimeoutException) {
            return "No complete answer came in time.";
        }
        if (failure instanceof UnknownHostException) {
            return "The host name has no address.";
        }
        if (failure instanceof SSLException) {
            return "TLS failed. Check the certificate and its chain.";
        }
        if (failure instanceof ConnectException) {
            return "No connection could be made.";
        }
        Throwable cause = failure.getCause();
        return cause == null ? "The exchange broke off before an answer." : describe(cause);
    }
}
