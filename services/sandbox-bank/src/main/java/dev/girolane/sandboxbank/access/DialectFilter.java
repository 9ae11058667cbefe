package dev.girolane.sandboxbank.access;

import static java.util.Objects.requireNonNull;

import dev.girolane.bank.Dialect;
import dev.girolane.bank.Psu;
import dev.girolane.bank.SandboxFace;
import dev.girolane.database.Database;
import dev.girolane.database.GroupCommits;
import dev.girolane.database.Steps;
import dev.girolane.sandboxbank.fault.Fault;
import dev.girolane.sandboxbank.fault.Faults;
import io.smallrye.mutiny.Uni;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.container.ContainerRequestContext;
import jakarta.ws.rs.container.ContainerResponseContext;
import jakarta.ws.rs.core.Response;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jboss.resteasy.reactive.server.ServerRequestFilter;
import org.jboss.resteasy.reactive.server.ServerResponseFilter;

/** Leads each Berlin Group dialect's paths to the one set of routes, and delays, fails or loses what a fault says to. */
public final class DialectFilter {
    public static final String BERLIN = "/psd2/v1";
    private static final String FACE = "girolane.face";
    private static final String LOSE = "girolane.lose";

    private final Database database;
    private final Faults faults;
    private final Supplier<Uni<Boolean>> anyFault;

    DialectFilter(Database database, Faults faults, GroupCommits groups) {
        this.database = database;
        this.faults = faults;
        this.anyFault = groups.asking(() -> faults.anyInForce(database));
    }

    public static SandboxFace face(RoutingContext http) {
        return requireNonNull(http.get(FACE));
    }

    @ServerRequestFilter(preMatching = true)
    Uni<Response> enter(ContainerRequestContext request, RoutingContext http) {
        String path = http.request().path();
        SandboxFace face = Stream.of(SandboxFace.values())
                .filter(one -> path.startsWith(one.path() + "/"))
                .findFirst()
                .orElse(null);
        if (face == null) {
            return Uni.createFrom().nullItem();
        }
        http.put(FACE, face);
        Dialect dialect = face.dialect();
        String own = http.request().uri().substring(face.path().length());
        if (dialect.protocol() == Dialect.Protocol.BERLIN) {
            String base = own.contains("/consents")
                    ? dialect.consentsPath()
                    : own.matches(".*/(card-)?accounts.*") ? dialect.accountsPath() : dialect.paymentsPath();
            if (own.startsWith(base + "/")) {
                request.setRequestUri(request.getUriInfo().getBaseUri().resolve(BERLIN + own.substring(base.length())));
            }
        }
        if (own.startsWith(dialect.tokenUrl().replace("{auth}", ""))) {
            return Uni.createFrom().nullItem();
        }
        Fault.Step step = step(request.getMethod(), path);
        return anyFault.get()
                .chain(any ->
                        any ? misbehave(http, face, step) : Uni.createFrom().nullItem());
    }

    private Uni<Response> misbehave(RoutingContext http, SandboxFace face, Fault.Step step) {
        String tenant = http.request().getHeader(Psu.TENANT_HEADER);
        return faults.afterLatency(database, step, face.bic(), tenant).chain(found -> {
            Fault.Kind kind = found.orElse(null);
            http.put(LOSE, kind == Fault.Kind.LOST_ANSWER);
            return kind == Fault.Kind.ERROR
                    ? Steps.just(Response.status(503).build())
                    : Uni.createFrom().<Response>nullItem();
        });
    }

    @ServerResponseFilter
    void leave(ContainerResponseContext response, RoutingContext http) {
        if (http.get(LOSE, false)) {
            response.setStatus(504);
            response.setEntity(null);
        }
    }

    private static Fault.Step step(String method, String path) {
        return switch (method) {
            case "GET" -> path.contains("/accounts") ? Fault.Step.READ : Fault.Step.STATUS;
            case "DELETE" -> Fault.Step.CANCEL;
            default ->
                path.contains("/authorisations") || path.contains("/cancellation-authorisations")
                        ? Fault.Step.AUTHORISE
                        : Fault.Step.CREATE;
        };
    }

    public static boolean differs(RoutingContext http, Difference difference) {
        return difference.isIn(http.request().getHeader(Difference.HEADER));
    }
}
