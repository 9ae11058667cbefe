package dev.girolane.identity.signin;

import static java.util.Objects.requireNonNullElse;

import dev.girolane.database.Steps;
import dev.girolane.identity.client.ClientRepository;
import dev.girolane.identity.oauth.OAuthError;
import dev.girolane.runtime.Platform;
import dev.girolane.web.caller.Call;
import dev.girolane.web.caller.Open;
import dev.girolane.web.problem.Problem;
import io.quarkus.hibernate.reactive.panache.Panache;
import io.smallrye.mutiny.Uni;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestForm;
import org.jboss.resteasy.reactive.server.Cancellable;
import org.jboss.resteasy.reactive.server.ServerExceptionMapper;
import org.jspecify.annotations.Nullable;

@Path("/connect")
@Open
@Cancellable(false)
public class SignInResource {
    private final ClientRepository clients;
    private final SignInUser signIn;
    private final String issuer;

    SignInResource(ClientRepository clients, SignInUser signIn, Platform platform) {
        this.clients = clients;
        this.signIn = signIn;
        this.issuer = platform.publicUrl();
    }

    @GET
    @Path("/authorize")
    @Tag(name = "OAuth")
    @Operation(
            summary = "Send a user to sign in",
            description = "The authorization code flow of OAuth 2 and OpenID Connect.")
    public Uni<Response> authorize(@Context RoutingContext http) {
        return serve(http, http.request().query(), SignInResource::begin);
    }

    /** OpenID Connect asks for both methods. */
    @POST
    @Path("/authorize")
    @Consumes(MediaType.APPLICATION_FORM_URLENCODED)
    @Operation(hidden = true)
    public Uni<Response> authorizeByForm(@Context RoutingContext http, String form) {
        return serve(http, form, SignInResource::begin);
    }

    @POST
    @Path("/sign-in")
    @Operation(hidden = true)
    public Uni<Response> givePassword(
            @Context RoutingContext http, @RestForm @Nullable String email, @RestForm @Nullable String password) {
        String typed = FormInput.email(email);
        return serve(
                http,
                http.request().query(),
                request -> signIn.withPassword(Call.of(http), request, typed, requireNonNullElse(password, ""))
                        .map(outcome -> next(
                                request,
                                outcome,
                                screens -> screens.password(request.client(), typed)
                                        .show(400, screens.say("wrong.password")))));
    }

    @POST
    @Path("/second-factor")
    @Operation(hidden = true)
    public Uni<Response> giveCode(
            @Context RoutingContext http, @RestForm @Nullable String ticket, @RestForm @Nullable String code) {
        String given = requireNonNullElse(ticket, "");
        return serve(
                http,
                http.request().query(),
                request -> signIn.withCode(Call.of(http), request, given, requireNonNullElse(code, ""))
                        .map(outcome -> next(
                                request,
                                outcome,
                                screens -> screens.secondFactor(given).show(400, screens.say("wrong.code")))));
    }

    @ServerExceptionMapper
    Response refuse(Throwable failure, RoutingContext http) {
        return Screens.of(http).failure(failure, http);
    }

    private Uni<Response> serve(
            RoutingContext http, @Nullable String query, Function<Authorization, Uni<Response>> step) {
        Map<String, List<String>> parameters = Authorization.parametersOf(requireNonNullElse(query, ""));
        return Panache.withSession(() -> clients.inForce(Authorization.first(parameters, "client_id")))
                .map(found -> new Authorization(
                        parameters,
                        found.orElseThrow(
                                () -> new Problem(400, "invalid_request", "The application's client_id is not known.")),
                        issuer,
                        http))
                .chain(request -> Steps.just(request)
                        .invoke(Authorization::checked)
                        .chain(step::apply)
                        .onFailure(OAuthError.class)
                        .recoverWithItem(refusal -> request.sendBack(refusal)));
    }

    private static Uni<Response> begin(Authorization request) {
        return Steps.just(request.screens()
                .password(request.client(), request.loginHint())
                .show());
    }

    private static Response next(Authorization request, SignInUser.Outcome outcome, Function<Screens, Response> again) {
        if (outcome instanceof SignInUser.Done done) {
            return request.sendBack(done.code());
        }
        Screens screens = request.screens();
        return outcome instanceof SignInUser.NeedsCode half
                ? screens.secondFactor(half.ticket()).show()
                : again.apply(screens);
    }
}
