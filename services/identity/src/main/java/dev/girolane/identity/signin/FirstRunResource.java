package dev.girolane.identity.signin;

import static java.util.Objects.requireNonNullElse;

import dev.girolane.database.Steps;
import dev.girolane.identity.user.Passwords;
import dev.girolane.model.service.FirstRunLink;
import dev.girolane.web.caller.Call;
import dev.girolane.web.caller.Open;
import io.smallrye.mutiny.Uni;
import io.vertx.ext.web.RoutingContext;
import jakarta.validation.Validator;
import jakarta.validation.constraints.Email;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.Size;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.Response;
import java.util.Optional;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.RestForm;
import org.jboss.resteasy.reactive.RestQuery;
import org.jboss.resteasy.reactive.server.Cancellable;
import org.jboss.resteasy.reactive.server.ServerExceptionMapper;
import org.jspecify.annotations.Nullable;

/** The page behind the one-time link of an installation that serves one company. */
@Path(FirstRunLink.PATH)
@Open
@Cancellable(false)
public class FirstRunResource {
    private final SetUpCompany setUp;
    private final Validator validator;

    record Company(
            @NotBlank @Size(max = 140) @jakarta.validation.constraints.Pattern(regexp = "\\P{Cc}*")
            String name,

            @NotBlank @Email @Size(max = 254) @jakarta.validation.constraints.Pattern(regexp = "\\P{Cc}*")
            String email) {}

    FirstRunResource(SetUpCompany setUp, Validator validator) {
        this.setUp = setUp;
        this.validator = validator;
    }

    @GET
    @Operation(hidden = true)
    public Uni<Response> askForCompany(@Context RoutingContext http, @RestQuery @Nullable String ticket) {
        String given = requireNonNullElse(ticket, "");
        return setUp.requireOpen(given)
                .map(open -> Screens.of(http).firstRun(given, "", "").show());
    }

    @POST
    @Operation(hidden = true)
    public Uni<Response> setUpCompany(
            @Context RoutingContext http,
            @RestForm @Nullable String ticket,
            @RestForm @Nullable String company,
            @RestForm @Nullable String email,
            @RestForm @Nullable String password) {
        Screens screens = Screens.of(http);
        String given = requireNonNullElse(ticket, "");
        Company typed = new Company(
                requireNonNullElse(company, "").strip(),
                requireNonNullElse(email, "").strip());
        String chosen = requireNonNullElse(password, "");
        return setUp.requireOpen(given)
                .chain(() -> mistakeIn(typed, chosen)
                        .map(mistake -> Steps.just(screens.firstRun(given, typed.name(), typed.email())
                                .show(422, screens.say(mistake))))
                        .orElseGet(
                                () -> setUp.run(Call.of(http), typed.name(), typed.email(), chosen, screens.language())
                                        .map(done -> screens.companySetUp().show())));
    }

    @ServerExceptionMapper
    Response refuse(Throwable failure, RoutingContext http) {
        return Screens.of(http).failure(failure, http);
    }

    /** Gives the key of the phrase that says what is wrong. */
    private Optional<String> mistakeIn(Company typed, String password) {
        if (!validator.validateProperty(typed, "name").isEmpty()) {
            return Optional.of("wrong.company");
        }
        if (!validator.validateProperty(typed, "email").isEmpty()) {
            return Optional.of("failed.address");
        }
        return Passwords.isAcceptable(password, typed.email()) ? Optional.empty() : Optional.of("wrong.new_password");
    }
}
