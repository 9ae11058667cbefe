package dev.girolane.identity.signin;

import static java.util.Objects.requireNonNullElse;

import dev.girolane.database.Steps;
import dev.girolane.identity.client.ClientRepository;
import dev.girolane.identity.client.ClientView;
import dev.girolane.identity.oauth.OAuthError;
import dev.girolane.model.Mode;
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
import java.util.function.Supplier;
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
        return serve(http.request().query(), SignInResource::begin);
    }

    /** OpenID Connect asks for both methods. */
    @POST
    @Path("/authorize")
    @Consumes(MediaType.APPLICATION_FORM_URLENCODED)
    @Operation(hidden = true)
    public Uni<Response> authorizeByForm(String form) {
        return serve(form, SignInResource::begin);
    }

    @POST
    @Path("/sign-in")
    @Operation(hidden = true)
    public Uni<Response> givePassword(
            @Context RoutingContext http, @RestForm @Nullable String email, @RestForm @Nullable String password) {
        String typed = FormInput.email(email);
        return serve(
                http.request().query(),
                request -> signIn.withPassword(Call.of(http), request, typed, requireNonNullElse(password, ""))
                        .map(outcome -> next(
                                request,
                                outcome,
                                () -> passwordScreen(request, typed)
                                        .show(400, "The e-mail address or the password is wrong."))));
    }

    @POST
    @Path("/second-factor")
    @Operation(hidden = true)
    public Uni<Response> giveCode(
            @Context RoutingContext http, @RestForm @Nullable String ticket, @RestForm @Nullable String code) {
        String given = requireNonNullElse(ticket, "");
        return serve(
                http.request().query(),
                request -> signIn.withCode(Call.of(http), request, given, requireNonNullElse(code, ""))
                        .map(outcome -> next(
                                request,
                                outcome,
                                () -> codeScreen(request, given)
                                        .show(400, "That code is wrong, or was used already. Try the next one."))));
    }

    @ServerExceptionMapper
    Response refuse(Throwable failure, RoutingContext http) {
        return Screen.of(failure, http);
    }

    private Uni<Response> serve(@Nullable String query, Function<Authorization, Uni<Response>> step) {
        Map<String, List<String>> parameters = Authorization.parametersOf(requireNonNullElse(query, ""));
        return Panache.withSession(() -> clients.inForce(Authorization.first(parameters, "client_id")))
                .map(found -> new Authorization(
                        parameters,
                        found.orElseThrow(
                                () -> new Problem(400, "invalid_request", "The application's client_id is not known.")),
                        issuer))
                .chain(request -> Steps.just(request)
                        .invoke(Authorization::checked)
                        .chain(step::apply)
                        .onFailure(OAuthError.class)
                        .recoverWithItem(refusal -> request.sendBack(refusal)));
    }

    private static Uni<Response> begin(Authorization request) {
        return Steps.just(passwordScreen(request, request.loginHint()).show());
    }

    private static Response next(Authorization request, SignInUser.Outcome outcome, Supplier<Response> again) {
        if (outcome instanceof SignInUser.Done done) {
            return request.sendBack(done.code());
        }
        return outcome instanceof SignInUser.NeedsCode half
                ? codeScreen(request, half.ticket()).show()
                : again.get();
    }

    private static Screen passwordScreen(Authorization request, String email) {
        ClientView client = request.client();
        return new Screen(
                "Sign in",
                "Signing in lets " + client.name() + " act as you"
                        + (client.mode() == Mode.SANDBOX ? " in the sandbox." : "."),
                new Screen.Form(
                        request.at("/connect/sign-in"),
                        List.of(
                                Screen.Field.email(email),
                                new Screen.Field("password", "Password", "password", "current-password", "")),
                        "Sign in",
                        true));
    }

    private static Screen codeScreen(Authorization request, String ticket) {
        return new Screen(
                "Enter your code",
                "Your authenticator app shows six digits for Girolane. If you have lost it, enter one of your recovery codes.",
                new Screen.Form(
                        request.at("/connect/second-factor"),
                        List.of(
                                Screen.Field.hidden("ticket", ticket),
                                new Screen.Field("code", "Code", "text", "one-time-code", "")),
                        "Continue",
                        false));
    }
}
