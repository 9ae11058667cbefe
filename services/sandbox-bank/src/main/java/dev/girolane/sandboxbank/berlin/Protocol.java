package dev.girolane.sandboxbank.berlin;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.girolane.bank.berlin.BerlinJson;
import dev.girolane.bank.berlin.Wire;
import dev.girolane.runtime.Digests;
import dev.girolane.web.problem.Problem;
import dev.girolane.web.problem.Problems;
import io.quarkus.runtime.Startup;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.util.List;
import java.util.UUID;
import java.util.function.Supplier;
import org.eclipse.microprofile.config.inject.ConfigProperty;

/** What every route of the protocol does: check the caller's token, echo the request id, and refuse with {@code tppMessages}. */
@Singleton
@Startup
final class Protocol {
    static final String BASE = "/psd2";

    private final String authorization;

    Protocol(@ConfigProperty(name = "girolane.bank-token") String token) {
        this.authorization = "Bearer " + token;
    }

    /** Admits a request, and answers its id. */
    UUID admit(RoutingContext http) {
        if (!Digests.same(authorization, requireNonNullElse(http.request().getHeader("Authorization"), ""))) {
            throw new Problem(401, "TOKEN_INVALID", "The bearer token is not the one that this bank was given.");
        }
        return read("X-Request-ID", () -> UUID.fromString(header(http, "X-Request-ID")));
    }

    static String header(RoutingContext http, String name) {
        return read(name, () -> requireNonNull(http.request().getHeader(name)));
    }

    /** Reads a part of a request that may be missing or malformed. */
    static <T> T read(String what, Supplier<T> reading) {
        try {
            return reading.get();
        } catch (Problem refusal) {
            throw refusal;
        } catch (RuntimeException malformed) {
            throw new Problem(400, "FORMAT_ERROR", what + " is missing or malformed.");
        }
    }

    static Response.ResponseBuilder answer(RoutingContext http, int status) {
        return Response.status(status).header("X-Request-ID", http.request().getHeader("X-Request-ID"));
    }

    static Response answer(RoutingContext http, int status, Record body) {
        return answer(http, status)
                .type(MediaType.APPLICATION_JSON)
                .entity(BerlinJson.write(body))
                .build();
    }

    static Response refuse(Throwable failure, RoutingContext http) {
        Problem problem = Problems.of(failure, http);
        return problem.status() >= 500
                ? answer(http, problem.status()).build()
                : answer(
                        http,
                        problem.status(),
                        new Wire.Errors(List.of(new Wire.TppMessage("ERROR", problem.code(), problem.detail()))));
    }
}
