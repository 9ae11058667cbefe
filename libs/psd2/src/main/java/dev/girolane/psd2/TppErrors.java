package dev.girolane.psd2;

import dev.girolane.bank.BankRefusal;
import dev.girolane.bank.BankUnavailable;
import dev.girolane.bank.Malformed;
import dev.girolane.bank.berlin.BerlinJson;
import dev.girolane.bank.berlin.Wire;
import dev.girolane.runtime.Headers;
import dev.girolane.web.problem.Problem;
import dev.girolane.web.problem.Problems;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.util.List;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** Turns any failure into a response with the standard's {@code tppMessages}. */
public final class TppErrors {
    private static final Logger LOG = Logger.getLogger(TppErrors.class);

    private TppErrors() {}

    public static Response answer(Throwable failure, RoutingContext http) {
        Problem problem = problem(failure, http);
        Wire.TppMessage message = new Wire.TppMessage(
                "ERROR",
                problem.code(),
                failure instanceof Malformed malformed ? malformed.path() : null,
                problem.detail());
        return Response.status(problem.status())
                .header("X-Request-ID", http.request().getHeader("X-Request-ID"))
                .header("WWW-Authenticate", problem.status() == 401 ? "Bearer" : null)
                .header(
                        "Retry-After",
                        problem.status() == 503 || problem.status() == 429 ? retryAfter(failure, problem) : null)
                .type(MediaType.APPLICATION_JSON)
                .entity(BerlinJson.write(new Wire.Errors(List.of(message))))
                .build();
    }

    private static @Nullable Long retryAfter(Throwable failure, Problem problem) {
        long asked = BankRefusal.retryAfter(failure).toSeconds();
        return asked == 0 && problem.status() == 429 ? null : Long.valueOf(Math.max(1, asked));
    }

    /** A bank's 401 is about the operator's credentials, unless it names a consent or a holder. The caller's own are not at fault. */
    private static Problem refused(BankRefusal refusal) {
        if (refusal.status() == 501) {
            return Tpp.serviceInvalid("The bank does not offer this.");
        }
        if (refusal.status() == 401 && !refusal.code().matches("CONSENT_.*|PSU_.*|CORPORATE_ID_.*")) {
            return new Problem(
                    403,
                    "SERVICE_BLOCKED",
                    "The bank does not accept this platform's credentials. Tell its operator that "
                            + refusal.getMessage() + ".");
        }
        String usual = refusal.status() == 403 ? "SERVICE_BLOCKED" : "FORMAT_ERROR";
        return new Problem(
                refusal.status(),
                refusal.code().matches("[A-Z_]{4,40}") ? refusal.code() : usual,
                "The bank refused it. " + refusal.text());
    }

    /** Turns a failure into a problem that has one of the standard's codes. */
    public static Problem problem(Throwable failure, RoutingContext http) {
        if (failure instanceof Malformed malformed) {
            return new Problem(400, "FORMAT_ERROR", String.valueOf(malformed.getMessage()));
        }
        if (failure instanceof BankRefusal refusal && (BankRefusal.isClear(refusal) || refusal.status() == 429)) {
            return refused(refusal);
        }
        if (failure instanceof BankRefusal || failure instanceof BankUnavailable) {
            LOG.warnf("%s could not be served: %s", http.request().getHeader(Headers.REQUEST_ID), failure.getMessage());
            return new Problem(
                    503,
                    "SERVICE_UNAVAILABLE",
                    "The bank gave no answer, and may or may not have acted. Send the same request again, with the same X-Request-ID.");
        }
        Problem problem = Problems.of(failure, http);
        if (Character.isUpperCase(problem.code().charAt(0))) {
            return problem;
        }
        return switch (problem.status()) {
            case 401 -> problem.withCode("TOKEN_INVALID");
            case 403 ->
                problem.withCode(problem.code().equals("insufficient_scope") ? "TOKEN_INVALID" : "SERVICE_BLOCKED");
            case 404 -> problem.withCode("RESOURCE_UNKNOWN");
            case 405 -> problem.withCode("SERVICE_INVALID");
            case 406 -> problem.withCode("REQUESTED_FORMATS_INVALID");
            case 500 -> problem.withCode("INTERNAL_SERVER_ERROR");
            case 503 ->
                new Problem(
                        503,
                        "SERVICE_UNAVAILABLE",
                        "Part of the platform is not answering. Try again, with the same X-Request-ID.");
            default -> new Problem(400, "FORMAT_ERROR", problem.detail());
        };
    }
}
