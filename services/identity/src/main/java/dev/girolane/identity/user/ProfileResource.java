package dev.girolane.identity.user;

import dev.girolane.database.Steps;
import dev.girolane.identity.access.Scopes;
import dev.girolane.identity.account.Account;
import dev.girolane.identity.audit.AuditAction;
import dev.girolane.identity.audit.AuditLog;
import dev.girolane.identity.audit.AuditedTransactions;
import dev.girolane.identity.mail.MailLanguage;
import dev.girolane.model.Mode;
import dev.girolane.model.account.AccountStatus;
import dev.girolane.model.account.AccountType;
import dev.girolane.model.account.KybStatus;
import dev.girolane.model.id.AccountId;
import dev.girolane.web.caller.Call;
import dev.girolane.web.caller.Caller;
import dev.girolane.web.caller.RequiresScope;
import dev.girolane.web.caller.Scope;
import dev.girolane.web.idempotency.Answer;
import dev.girolane.web.input.RequestBody;
import dev.girolane.web.problem.Problem;
import io.smallrye.mutiny.Uni;
import jakarta.persistence.LockModeType;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Size;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponseSchema;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.server.Cancellable;
import org.jspecify.annotations.Nullable;

@Path("/v1/me")
@Tag(name = "Users")
@Produces(MediaType.APPLICATION_JSON)
@Cancellable(false)
public class ProfileResource {
    private final ManageUsers manager;
    private final UserRepository users;
    private final Passwords passwords;
    private final Totp totp;
    private final AuditedTransactions transactions;
    private final AuditLog audit;
    private final Clock clock;
    private final Installation installation;

    public record Me(
            String credential,
            Mode mode,
            List<String> scopes,
            AccountId accountId,
            AccountType accountType,
            String accountName,
            @Nullable UserView user,
            AccountStatus accountStatus,
            KybStatus kybStatus,

            @Schema(
                    description =
                            "Whether the sender is the merchant's reseller, or has a key or client that the reseller made.")
            boolean byReseller,

            @Schema(
                    description =
                            "Whether the account's KYB is approved, or once was. Its reseller then has no say in its users, keys, bank accounts and terms.")
            boolean everApproved,

            @Schema(description = "Until when the user's sign-in is recent enough for the changes that need that.")
            @Nullable
            Instant freshUntil,

            @Schema(
                    description =
                            "Where one company runs the installation, the account in which the portal lets its owners connect banks and see dead letters.")
            @Nullable
            AccountId installationId) {}

    public record NewPassword(@NotNull String password) implements RequestBody {
        @Override
        public String toString() {
            return "NewPassword[hidden]";
        }
    }

    public record LanguageChoice(@NotNull MailLanguage language) implements RequestBody {}

    public record TotpCode(@NotBlank @Size(max = 20) String code) implements RequestBody {}

    ProfileResource(
            ManageUsers manager,
            UserRepository users,
            Passwords passwords,
            Totp totp,
            AuditedTransactions transactions,
            AuditLog audit,
            Clock clock,
            Installation installation) {
        this.installation = installation;
        this.manager = manager;
        this.users = users;
        this.passwords = passwords;
        this.totp = totp;
        this.transactions = transactions;
        this.audit = audit;
        this.clock = clock;
    }

    @GET
    @RequiresScope(Scope.PROFILE_READ)
    @Operation(summary = "Show whose the credential is, and what it may do")
    public Uni<Me> getMe(@Context Call call) {
        Caller caller = call.caller();
        Caller.Person person = caller.user();
        return (person == null ? Steps.just(Optional.<UserView>empty()) : users.read(person.id()))
                .chain(user -> installation
                        .openTo(caller.credential(), person)
                        .map(operator -> new Me(
                                caller.credential(),
                                caller.mode(),
                                Scopes.held(caller),
                                caller.accountId(),
                                caller.accountType(),
                                caller.accountName(),
                                user.orElse(null),
                                caller.accountStatus(),
                                caller.kybStatus(),
                                caller.resellerActs(),
                                caller.everApproved(),
                                person == null ? null : person.freshUntil(),
                                operator.map(Account::id).orElse(null))));
    }

    /** It takes no idempotency key, whose fingerprint would be a fast hash of the password. */
    @PUT
    @Path("/password")
    @RequiresScope(Scope.PROFILE_WRITE)
    @Consumes(MediaType.APPLICATION_JSON)
    @Operation(
            summary = "Change one's own password",
            description = "Takes a sign-in within the last 5 minutes, and ends every sign-in.")
    public Uni<UserView> changePassword(@Context Call call, NewPassword request) {
        Caller.Person person = freshPerson(call);
        if (!Passwords.isAcceptable(request.password(), person.email())) {
            throw Problem.invalid("password", Passwords.RULE);
        }
        return passwords
                .hash(request.password())
                .chain(hash -> transactions.run(
                        call,
                        audited -> manager.setPassword(audited, audited.caller().ownId(), person.id(), hash)))
                .map(User::view);
    }

    @PUT
    @Path("/language")
    @RequiresScope(Scope.PROFILE_WRITE)
    @Consumes(MediaType.APPLICATION_JSON)
    @Operation(
            summary = "Choose the language of one's own e-mails",
            description = "Each sign-in sets it too, to the language of its page.")
    public Uni<UserView> chooseLanguage(@Context Call call, LanguageChoice choice) {
        Caller.Person person = person(call);
        return transactions
                .run(call, audited -> lock(person).invoke(user -> user.setLanguage(choice.language())))
                .map(User::view);
    }

    @POST
    @Path("/totp")
    @RequiresScope(Scope.PROFILE_WRITE)
    @Operation(
            summary = "Begin two-step sign-in",
            description = "Takes a sign-in within the last 5 minutes. It is in force once a code is confirmed.")
    @APIResponseSchema(value = Totp.Enrolment.class, responseCode = "201")
    public Uni<Response> beginTotp(@Context Call call) {
        Caller.Person person = freshPerson(call);
        // Not replayed by key: keys are the account's, and this secret is one person's.
        return transactions
                .run(
                        call,
                        audited ->
                                lock(person).invoke(ProfileResource::checkOff).map(totp::enrol))
                .map(enrolment -> Response.status(201).entity(enrolment).build());
    }

    @POST
    @Path("/totp/confirm")
    @RequiresScope(Scope.PROFILE_WRITE)
    @Consumes(MediaType.APPLICATION_JSON)
    @Operation(summary = "Switch two-step sign-in on, with a code from the authenticator")
    @APIResponseSchema(value = UserView.class, responseCode = "200")
    public Uni<Answer> confirmTotp(@Context Call call, TotpCode request) {
        Caller.Person person = person(call);
        return transactions.once(
                call,
                audited -> lock(person)
                        .invoke(ProfileResource::checkOff)
                        .call(user -> {
                            if (!totp.accept(user, request.code())) {
                                throw Problem.invalid(
                                        "code",
                                        "must be the authenticator's present code for the secret from POST /v1/me/totp");
                            }
                            return audit.append(
                                    audited, AuditAction.of(user.accountId(), "user.totp_enabled", user.id()));
                        })
                        .map(user -> Answer.ok(user.view())));
    }

    @DELETE
    @Path("/totp")
    @RequiresScope(Scope.PROFILE_WRITE)
    @Operation(summary = "Switch two-step sign-in off", description = "Takes a sign-in within the last 5 minutes.")
    public Uni<UserView> endTotp(@Context Call call) {
        Caller.Person person = freshPerson(call);
        return transactions
                .run(call, audited -> lock(person).call(user -> manager.switchOffTotp(audited, user)))
                .map(User::view);
    }

    @POST
    @Path("/recovery-codes")
    @RequiresScope(Scope.PROFILE_WRITE)
    @Operation(
            summary = "Make ten recovery codes",
            description =
                    "Each stands in for the authenticator once, and they replace any earlier ones. Takes a sign-in within the last 5 minutes.")
    @APIResponseSchema(value = RecoveryCodes.Issued.class, responseCode = "201")
    public Uni<Response> createRecoveryCodes(@Context Call call) {
        Caller.Person person = freshPerson(call);
        // Not replayed by key, for the same reason as the authenticator's secret.
        return transactions
                .run(
                        call,
                        audited -> lock(person).chain(user -> {
                            if (!user.view().totpEnabled()) {
                                throw Problem.conflict(
                                        "totp_disabled",
                                        "Recovery codes are for two-step sign-in. Switch it on first.");
                            }
                            return manager.renewRecoveryCodes(audited, user);
                        }))
                .map(codes -> Response.status(201).entity(codes).build());
    }

    private Uni<User> lock(Caller.Person person) {
        return users.findById(person.id(), LockModeType.PESSIMISTIC_WRITE)
                .onItem()
                .ifNull()
                .failWith(() -> Problem.notFound("user"));
    }

    private static void checkOff(User user) {
        if (user.view().totpEnabled()) {
            throw Problem.conflict("totp_enabled", "Two-step sign-in is on already. Switch it off first.");
        }
    }

    private Caller.Person freshPerson(Call call) {
        Caller.Person person = person(call);
        FreshSignIn.require(call.caller(), clock.instant());
        return person;
    }

    private static Caller.Person person(Call call) {
        Caller caller = call.caller();
        caller.requireLive();
        return Optional.ofNullable(caller.user())
                .orElseThrow(() ->
                        Problem.forbidden("user_required", "This route takes the token of a user who has signed in."));
    }
}
