package dev.girolane.psd2;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.girolane.bank.Malformed;
import dev.girolane.bank.Psu;
import dev.girolane.database.Steps;
import dev.girolane.model.json.Json;
import dev.girolane.runtime.Headers;
import dev.girolane.runtime.Platform;
import dev.girolane.web.caller.Call;
import dev.girolane.web.caller.Open;
import dev.girolane.web.problem.Problem;
import io.smallrye.mutiny.Uni;
import io.vertx.ext.web.RoutingContext;
import io.vertx.mutiny.core.MultiMap;
import io.vertx.mutiny.core.Vertx;
import io.vertx.mutiny.core.buffer.Buffer;
import io.vertx.mutiny.ext.web.client.HttpResponse;
import io.vertx.mutiny.ext.web.client.WebClient;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.net.URLDecoder;
import java.util.Base64;
import java.util.stream.Stream;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.RestForm;
import org.jboss.resteasy.reactive.server.Cancellable;
import org.jboss.resteasy.reactive.server.ServerExceptionMapper;
import org.jspecify.annotations.Nullable;

/** Finishes a {@code scaOAuth} redirect. {@code identity} checks the client's secret and makes the token; the code is checked here. */
@Path("/connect/token")
@Open
@Cancellable(false)
public class ActivationResource {
    private final Authorisations authorisations;
    private final Subjects subjects;
    private final ScaFlow sca;
    private final WebClient web;
    private final String tokenUrl;

    public record Refusal(String error, String errorDescription) {}

    ActivationResource(Authorisations authorisations, Subjects subjects, ScaFlow sca, Vertx vertx, Platform platform) {
        this.authorisations = authorisations;
        this.subjects = subjects;
        this.sca = sca;
        this.web = WebClient.create(vertx);
        this.tokenUrl = platform.identityUrl() + "/connect/token";
    }

    @POST
    @Operation(hidden = true)
    public Uni<Response> activate(
            @Context RoutingContext http,
            @RestForm("grant_type") @Nullable String grantType,
            @RestForm @Nullable String code,
            @RestForm("redirect_uri") @Nullable String redirectUri,
            @RestForm("client_id") @Nullable String clientId,
            @RestForm("client_secret") @Nullable String clientSecret) {
        if (!"authorization_code".equals(grantType)) {
            throw new Problem(
                    400, "unsupported_grant_type", "With these headers, grant_type must be authorization_code.");
        }
        String kind = Stream.of("X-Basket", "X-Payment", "X-Consent")
                .filter(prefix -> http.request().getHeader(prefix + "Id") != null)
                .findFirst()
                .orElse("X-Payment");
        String subject = Tpp.id(
                "payment, basket or consent",
                Malformed.required(kind + "Id", http.request().getHeader(kind + "Id")));
        String id = Malformed.required(kind + "AuthorisationId", http.request().getHeader(kind + "AuthorisationId"));
        String given = Malformed.required("code", code);
        return authorisations
                .get(subject, id)
                .chain(known -> {
                    Authorisation.Grant grant = known.grant();
                    if (grant == null || !String.valueOf(known.redirectUri()).equals(redirectUri)) {
                        throw invalidGrant();
                    }
                    return clientToken(grant, clientId, clientSecret, http)
                            .call(answer -> answer.statusCode() == 200 ? redeem(known, given) : Steps.done());
                })
                .map(answer -> Response.status(answer.statusCode())
                        .type(MediaType.APPLICATION_JSON)
                        .header("Cache-Control", "no-store")
                        .entity(answer.bodyAsString())
                        .build());
    }

    @ServerExceptionMapper
    Response refuse(Throwable failure, RoutingContext http) {
        Problem problem = failure instanceof Problem own ? own : TppErrors.problem(failure, http);
        String error = problem.status() >= 500
                ? "temporarily_unavailable"
                : problem.status() == 404
                        ? "invalid_grant"
                        : Character.isLowerCase(problem.code().charAt(0)) ? problem.code() : "invalid_request";
        return Response.status(problem.status() >= 500 ? 503 : 400)
                .type(MediaType.APPLICATION_JSON)
                .entity(Json.write(new Refusal(error, problem.detail())))
                .build();
    }

    private Uni<Boolean> redeem(Authorisation known, String code) {
        return subjects.of(known)
                .chain(subject -> sca.poll(subject, known, Psu.of(subject.account(), null)))
                .chain(status -> status.signed() ? authorisations.redeem(known.id(), code) : Steps.just(false))
                .invoke(redeemed -> {
                    if (!redeemed) {
                        throw invalidGrant();
                    }
                });
    }

    private Uni<HttpResponse<Buffer>> clientToken(
            Authorisation.Grant grant, @Nullable String clientId, @Nullable String secret, RoutingContext http) {
        String[] basic = basic(http.request().getHeader("Authorization"));
        if (!grant.clientId().equals(basic.length == 2 ? basic[0] : clientId)) {
            throw invalidGrant();
        }
        MultiMap form = MultiMap.caseInsensitiveMultiMap()
                .add("grant_type", "client_credentials")
                .add("scope", grant.scope())
                .add("client_id", grant.clientId())
                .add("client_secret", basic.length == 2 ? basic[1] : requireNonNullElse(secret, ""));
        return web.postAbs(tokenUrl)
                .timeout(5_000)
                .putHeader(Headers.CLIENT_ADDRESS, Call.of(http).clientAddress())
                .sendForm(form);
    }

    private static String[] basic(@Nullable String header) {
        return header == null || !header.startsWith("Basic ")
                ? new String[0]
                : Malformed.parse(
                                "Authorization",
                                header.substring(6).strip(),
                                text -> URLDecoder.decode(
                                        new String(Base64.getDecoder().decode(text), UTF_8), UTF_8))
                        .split(":", 2);
    }

    private static Problem invalidGrant() {
        return new Problem(
                400,
                "invalid_grant",
                "The code is not that of this signed authorisation, client and redirect_uri, or it is used or more than ten minutes old.");
    }
}
