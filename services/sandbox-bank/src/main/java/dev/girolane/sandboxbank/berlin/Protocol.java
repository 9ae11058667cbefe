package dev.girolane.sandboxbank.berlin;

import dev.girolane.bank.Dialect;
import dev.girolane.bank.Malformed;
import dev.girolane.bank.berlin.BerlinJson;
import dev.girolane.bank.berlin.LinksBuilder;
import dev.girolane.bank.berlin.ScaWire;
import dev.girolane.bank.berlin.Wire;
import dev.girolane.database.Steps;
import dev.girolane.runtime.Platform;
import dev.girolane.sandboxbank.access.Clients;
import dev.girolane.sandboxbank.access.DialectFilter;
import dev.girolane.sandboxbank.access.Difference;
import dev.girolane.sandboxbank.approval.Approval;
import dev.girolane.sandboxbank.approval.Approvals;
import dev.girolane.sandboxbank.oauth.TokenResource;
import dev.girolane.web.problem.Problem;
import dev.girolane.web.problem.Problems;
import io.netty.util.NetUtil;
import io.smallrye.mutiny.Uni;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.net.URI;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** What every route of the protocol does: check the client, echo the request id, and refuse with {@code tppMessages}. */
@Singleton
final class Protocol {
    static final String IN_APP = "app";

    private final Clients clients;
    private final Approvals approvals;
    private final String publicUrl;

    Protocol(Clients clients, Approvals approvals, Platform platform) {
        this.approvals = approvals;
        this.clients = clients;
        this.publicUrl = platform.publicUrl();
    }

    /** Admits a request, and answers its id. */
    String admit(RoutingContext http, String body) {
        clients.checkAccess(http);
        Dialect dialect = DialectFilter.face(http).dialect();
        if (dialect.signing()) {
            clients.checkSignature(http, body, List.of("digest", "x-request-id"));
            Clients.header(http, "Date");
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

    /** Checks the headers that the standard makes mandatory where something is created. */
    static void requireHolder(RoutingContext http) {
        Malformed.unless(
                NetUtil.isValidIpV4Address(Clients.header(http, "PSU-IP-Address")),
                "PSU-IP-Address",
                "must be an IPv4 address");
        if (DialectFilter.differs(http, Difference.PSU_ID) || DialectFilter.differs(http, Difference.APP)) {
            Clients.header(http, "PSU-ID");
        }
        requireReturnUrl(http);
    }

    static void requireReturnUrl(RoutingContext http) {
        if (DialectFilter.face(http).dialect().approvesOnPage() && !DialectFilter.differs(http, Difference.APP)) {
            Clients.header(http, "TPP-Redirect-URI");
        }
    }

    /** Returns the links of something just created, after starting its authorisation if the bank does that by itself. */
    Uni<Wire.Links> linksOfNew(RoutingContext http, String requestId, String id, String subject, Approval.Kind kind) {
        String path = http.request().path() + "/" + id;
        Wire.Links own = Wire.Links.of(path);
        if (!startsImplicitly(http)) {
            return Steps.just(own);
        }
        return open(http, requestId, subject, kind, !DialectFilter.differs(http, Difference.FAILED_STAYS_OPEN))
                .map(approval -> LinksBuilder.from(linksOf(http, path + ScaWire.OF_SUBJECT, approval))
                        .self(own.self())
                        .status(own.status())
                        .build());
    }

    Uni<Approval> open(RoutingContext http, String requestId, String subject, Approval.Kind kind, boolean only) {
        return approvals
                .open(requestId, subject, terms(http, kind, only))
                .chain(approval -> DialectFilter.differs(http, Difference.APP)
                        ? approvals.start(approval, IN_APP)
                        : Steps.just(approval));
    }

    /** @param authorisations the path of its subject's */
    Wire.Links linksOf(RoutingContext http, String authorisations, Approval approval) {
        String path = authorisations + "/" + approval.id();
        boolean onPage = approval.isOpen() && approval.method() == null;
        boolean oauth = approval.terms().code() == Approval.Code.OAUTH;
        Wire.Links links = Wire.Links.ofAuthorisation(
                path,
                onPage && !oauth ? page(approval).toString() : null,
                onPage && oauth
                        ? URI.create(http.request().absoluteURI())
                                .resolve(TokenResource.METADATA)
                                .toString()
                        : null);
        return approval.terms().code() == Approval.Code.CONFIRMATION
                ? LinksBuilder.from(links).confirmation(new Wire.Link(path)).build()
                : links;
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

    private static Approval.ApprovalRequest terms(RoutingContext http, Approval.Kind kind, boolean only) {
        String returnUrl = http.request().getHeader("TPP-Redirect-URI");
        return new Approval.ApprovalRequest(
                kind,
                DialectFilter.face(http),
                Clients.tenant(http),
                Clients.owner(http),
                http.request().getHeader("PSU-ID"),
                returnUrl == null ? null : URI.create(returnUrl),
                only,
                DialectFilter.differs(http, Difference.OAUTH)
                        ? Approval.Code.OAUTH
                        : DialectFilter.differs(http, Difference.CONFIRMATION) ? Approval.Code.CONFIRMATION : null,
                null);
    }

    /** Whether the bank starts the one authorisation itself, with the request that creates its subject. */
    private static boolean startsImplicitly(RoutingContext http) {
        if (DialectFilter.differs(http, Difference.EXPLICIT_START) || DialectFilter.differs(http, Difference.APP)) {
            return !DialectFilter.differs(http, Difference.EXPLICIT_START);
        }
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
        String path = failure instanceof Malformed malformed ? malformed.path() : null;
        Problem problem = path != null
                ? new Problem(400, "FORMAT_ERROR", String.valueOf(failure.getMessage()))
                : Problems.of(failure, http);
        if (problem.status() >= 500) {
            return answer(http, problem.status()).build();
        }
        // Read loosely, since this may be the refusal of that very header.
        Record body = String.valueOf(http.request().getHeader(Difference.HEADER))
                        .contains("problem_errors")
                ? new Rfc7807("about:blank", problem.code(), problem.detail())
                : new Wire.Errors(List.of(new Wire.TppMessage("ERROR", problem.code(), path, problem.detail())));
        return Response.fromResponse(answer(http, problem.status(), body))
                .header("Retry-After", problem.status() == 429 ? 3_600 : null)
                .build();
    }

    record Rfc7807(String type, String code, String detail) {}

    /** Admits a request to read accounts, and answers the id of the consent that it names. */
    String admitWithConsent(RoutingContext http) {
        admit(http, "");
        return Clients.header(http, "Consent-ID");
    }

    static LocalDate date(String name, @Nullable String text) {
        try {
            return LocalDate.parse(Malformed.required(name, text));
        } catch (DateTimeException wrong) {
            throw new Malformed(name, "must be a date");
        }
    }
}
