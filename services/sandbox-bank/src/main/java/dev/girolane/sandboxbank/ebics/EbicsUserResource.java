package dev.girolane.sandboxbank.ebics;

import static java.util.Objects.requireNonNullElse;

import dev.girolane.database.Database;
import dev.girolane.ebics.Hashes;
import dev.girolane.ebics.OrderKind;
import dev.girolane.ebics.Version;
import dev.girolane.model.id.Ids;
import dev.girolane.runtime.Platform;
import dev.girolane.web.caller.Call;
import dev.girolane.web.caller.RequiresScope;
import dev.girolane.web.caller.Scope;
import dev.girolane.web.idempotency.Answer;
import dev.girolane.web.idempotency.Idempotency;
import dev.girolane.web.input.RequestBody;
import dev.girolane.web.problem.Problem;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Size;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponseSchema;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.server.Cancellable;
import org.jspecify.annotations.Nullable;

/** What a bank's staff do for an EBICS contract, and what its customer does in online banking. */
@Path("/v1/sandbox/ebics-users")
@Tag(name = "Sandbox")
@Produces(MediaType.APPLICATION_JSON)
@Cancellable(false)
public class EbicsUserResource {
    private static final int MOST_OF_A_TENANT = 50;

    private final Database database;
    private final Users users;
    private final Orders orders;
    private final Host host;
    private final Idempotency idempotency;
    private final String url;

    public record NewSandboxEbicsUser(
            @Schema(description = "The newest version that its host speaks; `h005` by default.") @Nullable
            Version version,

            @Schema(
                    description =
                            "Whether its signature authorises an order; true by default. Otherwise you sign each order here.")
            @Nullable
            Boolean signsAlone,

            @Schema(description = "Of `camt_052`, `camt_053`, `camt_054` and `mt940`; only `camt_053` by default.")
            @Nullable
            @Size(min = 1, max = 4)
            Set<@NotNull OrderKind> statements,

            @Schema(description = "Whether debits are collected as they arrive, and not on their day; true by default.")
            @Nullable
            Boolean collectsAtOnce)
            implements RequestBody {}

    public record SandboxEbicsUser(
            String url,
            String hostId,
            String partnerId,
            String userId,
            User.Status status,

            @Schema(description = "What the bank publishes of its X002 key, for the host's newest version.")
            String authenticationHash,

            @Schema(description = "The same of its E002 key.")
            String encryptionHash,

            @Schema(description = "The latest 200 payment files that arrived, newest first.")
            List<Orders.Order> orders) {}

    EbicsUserResource(
            Database database, Users users, Orders orders, Host host, Idempotency idempotency, Platform platform) {
        this.database = database;
        this.users = users;
        this.orders = orders;
        this.host = host;
        this.idempotency = idempotency;
        this.url = platform.publicUrl() + EbicsResource.PATH;
    }

    @POST
    @RequiresScope(Scope.SANDBOX_WRITE)
    @Consumes(MediaType.APPLICATION_JSON)
    @Operation(
            summary = "Get an EBICS user at the sandbox bank",
            description = "It reaches all the accounts that you open there.")
    @APIResponseSchema(value = SandboxEbicsUser.class, responseCode = "201")
    public Response createSandboxEbicsUser(@Context Call call, NewSandboxEbicsUser request) {
        call.caller().requireSandbox();
        Set<OrderKind> statements = requireNonNullElse(request.statements(), Set.of(OrderKind.CAMT_053));
        if (!statements.stream().allMatch(OrderKind::hasEntries)) {
            throw Problem.invalid("statements", "must be of camt_052, camt_053, camt_054 and mt940");
        }
        User user = UserBuilder.user()
                .userId("U" + code())
                .partnerId("P" + code())
                .tenant(call.caller().accountId())
                .terms(new User.Terms(
                        request.version() == Version.H004 ? Host.OLDER_ID : Host.ID,
                        requireNonNullElse(request.signsAlone(), true),
                        statements,
                        requireNonNullElse(request.collectsAtOnce(), true)))
                .build();
        Answer created = Answer.created(view(user));
        return idempotency
                .once(
                        call,
                        database,
                        transaction -> users.of(transaction, user.tenant())
                                .invoke(all -> {
                                    if (all.size() >= MOST_OF_A_TENANT) {
                                        throw Problem.conflict(
                                                "too_many_users",
                                                "An account can have " + MOST_OF_A_TENANT
                                                        + " EBICS users at the sandbox bank.");
                                    }
                                })
                                .chain(() -> users.add(transaction, user))
                                .replaceWith(created))
                .map(Answer::toResponse)
                .await()
                .indefinitely();
    }

    @GET
    @Path("/{user}")
    @RequiresScope(Scope.SANDBOX_READ)
    @Operation(summary = "Read an EBICS user at the sandbox bank, with its orders")
    public SandboxEbicsUser getSandboxEbicsUser(@Context Call call, @RestPath String user) {
        return view(own(call, user));
    }

    @POST
    @Path("/{user}/activate")
    @RequiresScope(Scope.SANDBOX_WRITE)
    @Operation(summary = "Have the sandbox bank activate a user's keys, as a bank does when the letters arrive")
    public SandboxEbicsUser activateSandboxEbicsUser(@Context Call call, @RestPath String user) {
        return view(users.change(own(call, user).userId(), known -> {
            if (known.signatureKey() == null || known.otherKeys() == null) {
                throw Problem.conflict("keys_not_sent", "The bank has not had this user's keys. Send them first.");
            }
            return UserBuilder.from(known).activated(true).suspended(false).build();
        }));
    }

    @POST
    @Path("/{user}/orders/{order}/sign")
    @RequiresScope(Scope.SANDBOX_WRITE)
    @Operation(summary = "Sign an order that waits at the sandbox bank")
    public SandboxEbicsUser signSandboxEbicsOrder(@Context Call call, @RestPath String user, @RestPath String order) {
        return decide(own(call, user), order, true);
    }

    @POST
    @Path("/{user}/orders/{order}/cancel")
    @RequiresScope(Scope.SANDBOX_WRITE)
    @Operation(summary = "Cancel an order that waits at the sandbox bank")
    public SandboxEbicsUser cancelSandboxEbicsOrder(@Context Call call, @RestPath String user, @RestPath String order) {
        return decide(own(call, user), order, false);
    }

    private SandboxEbicsUser decide(User user, String order, boolean signed) {
        if (!order.matches("[A-Z0-9]{4}")) {
            throw Problem.notFound("order");
        }
        orders.decide(user, order, signed);
        return view(user);
    }

    private User own(Call call, String userId) {
        call.caller().requireSandbox();
        return Optional.of(userId)
                .filter(id -> id.matches("[A-Z0-9]{1,35}"))
                .flatMap(users::find)
                .filter(user -> user.tenant().equals(call.caller().accountId()))
                .orElseThrow(() -> Problem.notFound("EBICS user"));
    }

    private SandboxEbicsUser view(User user) {
        boolean ofCertificates = user.terms().hostId().equals(Host.ID);
        return new SandboxEbicsUser(
                url,
                user.terms().hostId(),
                user.partnerId(),
                user.userId(),
                user.status(),
                Hashes.printed(host.keys().authentication().known().hash(ofCertificates)),
                Hashes.printed(host.keys().encryption().known().hash(ofCertificates)),
                orders.latest(user));
    }

    private static String code() {
        return Ids.secret().substring(0, 16).toUpperCase(Locale.ROOT);
    }
}
