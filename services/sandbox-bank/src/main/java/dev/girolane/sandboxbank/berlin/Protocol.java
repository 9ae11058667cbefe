package dev.girolane.sandboxbank.berlin;

import dev.girolane.bank.Dialect;
import dev.girolane.bank.Malformed;
import dev.girolane.bank.berlin.BerlinJson;
import dev.girolane.bank.berlin.Wire;
import dev.girolane.runtime.Platform;
import dev.girolane.sandboxbank.access.Clients;
import dev.girolane.sandboxbank.access.DialectFilter;
import dev.girolane.sandboxbank.approval.Approval;
import dev.girolane.web.problem.Problem;
import dev.girolane.web.problem.Problems;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.net.URI;
import java.util.List;
import java.util.UUID;

/** What every route of the protocol does: check the client, echo the request id, and refuse with {@code tppMessages}. */
@Singleton
final class Protocol {
    private final Clients clients;
    private final String publicUrl;

    Protocol(Clients clients, Platform platform) {
        this.clients = clients;
        this.publicUrl = platform.publicUrl();
    }

    /** Admits a request, and answers its id. */
    String admit(RoutingContext http, String body) {
        clients.checkAccess(http);
        Dialect dialect = DialectFilter.face(http).dialect();
        if (dialect.signing()) {
            clients.checkSignature(http, body, List.of("digest", "x-request-id"));
        }
        if (dialect.has(Dialect.Feature.AGGREGATOR)) {
            Clients.header(http, "X-BicFi");
        }
        return Malformed.parse("X-Request-ID", http.request().getHeader("X-Request-ID"), UUID::fromString)
                .toString();
    }

    String admit(RoutingContext http, String body, Dialect.Feature needed) {
        String requestId = admit(http, body);
        require(http, needed);
        return requestId;
    }

    static void require(RoutingContext http, Dialect.Feature feature) {
        if (!DialectFilter.face(http).dialect().has(feature)) {
            throw new Problem(405, "SERVICE_INVALID", "This bank does not offer that.");
        }
    }

    URI page(Approval approval) {
        return URI.create(publicUrl + approval.path());
    }

    String publicUrl() {
        return publicUrl;
    }

    static Approval.ApprovalRequest terms(RoutingContext http, Approval.Kind kind, boolean only) {
        String returnUrl = http.request().getHeader("TPP-Redirect-URI");
        return new Approval.ApprovalRequest(
                kind,
                DialectFilter.face(http),
                Clients.tenant(http),
                http.request().getHeader("PSU-ID"),
                returnUrl == null ? null : URI.create(returnUrl),
                only);
    }

    /** Whether the bank starts the one authorisation itself, with the request that creates its subject. */
    static boolean startsImplicitly(RoutingContext http) {
        return DialectFilter.face(http).dialect().approval() == Dialect.Approval.REDIRECT
                && !Boolean.parseBoolean(http.request().getHeader("TPP-Explicit-Authorisation-Preferred"));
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
        if (failure instanceof Malformed malformed) {
            return answer(
                    http,
                    400,
                    new Wire.Errors(List.of(
                            new Wire.TppMessage("ERROR", "FORMAT_ERROR", malformed.path(), malformed.getMessage()))));
        }
        Problem problem = Problems.of(failure, http);
        return problem.status() >= 500
                ? answer(http, problem.status()).build()
                : answer(
                        http,
                        problem.status(),
                        new Wire.Errors(List.of(new Wire.TppMessage("ERROR", problem.code(), null, problem.detail()))));
    }
}
