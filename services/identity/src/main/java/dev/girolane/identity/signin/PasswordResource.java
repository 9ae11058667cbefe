package dev.girolane.identity.signin;

import static dev.girolane.database.PanacheTransactions.PANACHE;
import static java.util.Objects.requireNonNullElse;

import dev.girolane.database.Steps;
import dev.girolane.database.Transaction;
import dev.girolane.identity.audit.AuditedTransaction;
import dev.girolane.identity.audit.Author;
import dev.girolane.identity.mail.MailLanguage;
import dev.girolane.identity.user.ManageUsers;
import dev.girolane.identity.user.Passwords;
import dev.girolane.identity.user.Tickets;
import dev.girolane.identity.user.UserRepository;
import dev.girolane.identity.user.UserView;
import dev.girolane.web.caller.Call;
import dev.girolane.web.caller.Open;
import io.smallrye.mutiny.Uni;
import io.vertx.ext.web.RoutingContext;
import io.vertx.mutiny.core.Vertx;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.Response;
import java.time.Duration;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.RestForm;
import org.jboss.resteasy.reactive.RestQuery;
import org.jboss.resteasy.reactive.server.Cancellable;
import org.jboss.resteasy.reactive.server.ServerExceptionMapper;
import org.jspecify.annotations.Nullable;

/** The pages for a forgotten password, and for the link in an invitation or a reset. */
@Path("/connect")
@Open
@Cancellable(false)
public class PasswordResource {
    /** Longer than sending a link takes, so that the time of the answer does not tell whether one was sent. */
    private static final Duration ANSWER_AFTER = Duration.ofMillis(400);

    private final UserRepository users;
    private final ManageUsers manager;
    private final Passwords passwords;
    private final Tickets tickets;
    private final Throttle throttle;
    private final Vertx vertx;

    PasswordResource(
            UserRepository users,
            ManageUsers manager,
            Passwords passwords,
            Tickets tickets,
            Throttle throttle,
            Vertx vertx) {
        this.users = users;
        this.manager = manager;
        this.passwords = passwords;
        this.tickets = tickets;
        this.throttle = throttle;
        this.vertx = vertx;
    }

    @GET
    @Path("/forgot-password")
    @Operation(hidden = true)
    public Uni<Response> askForAddress(@Context RoutingContext http) {
        return Steps.just(Screens.of(http).askForAddress().show());
    }

    @POST
    @Path("/forgot-password")
    @Operation(hidden = true)
    public Uni<Response> sendLink(@Context RoutingContext http, @RestForm @Nullable String email) {
        Call call = Call.of(http);
        String typed = FormInput.email(email);
        CompletableFuture<Boolean> timeIsUp = new CompletableFuture<>();
        vertx.setTimer(ANSWER_AFTER.toMillis(), timer -> timeIsUp.complete(true));
        return throttle.count(Throttle.Action.PASSWORD_RESET, typed, call.clientAddress())
                .chain(() -> sendLinkIfKnown(call, typed, Screens.of(http).language()))
                .call(() -> Steps.onThisContext(() -> timeIsUp))
                .map(sent -> Screens.of(http).linkSent().show());
    }

    private Uni<Void> sendLinkIfKnown(Call call, String email, MailLanguage language) {
        return PANACHE.transaction(transaction -> users.signingInAs(email)
                .chain(found -> Steps.ifPresent(
                        found,
                        user -> manager.sendResetLink(audited(transaction, call, user.view()), user, language))));
    }

    @GET
    @Path("/set-password")
    @Operation(hidden = true)
    public Uni<Response> askForPassword(@Context RoutingContext http, @RestQuery @Nullable String ticket) {
        String given = requireNonNullElse(ticket, "");
        return holder(given)
                .map(user -> Screens.of(http).newPassword(user.email(), given).show());
    }

    @POST
    @Path("/set-password")
    @Operation(hidden = true)
    public Uni<Response> setPassword(
            @Context RoutingContext http, @RestForm @Nullable String ticket, @RestForm @Nullable String password) {
        Screens screens = Screens.of(http);
        String given = requireNonNullElse(ticket, "");
        String chosen = requireNonNullElse(password, "");
        return holder(given)
                .chain(user -> Passwords.isAcceptable(chosen, user.email())
                        ? store(Call.of(http), user, given, chosen)
                                .map(done -> screens.passwordSet().show())
                        : Steps.just(
                                screens.newPassword(user.email(), given).show(422, screens.say("wrong.new_password"))));
    }

    @ServerExceptionMapper
    Response refuse(Throwable failure, RoutingContext http) {
        return Screens.of(http).failure(failure, http);
    }

    private Uni<Void> store(Call call, UserView user, String ticket, String password) {
        return passwords
                .hash(password)
                .chain(hash -> PANACHE.transaction(transaction -> tickets.spend(transaction, ticket)
                        .chain(() -> manager.setPassword(
                                audited(transaction, call, user), user.accountId(), user.id(), hash))))
                .chain(() -> throttle.forgive(user.email(), call.clientAddress()));
    }

    private Uni<UserView> holder(String ticket) {
        return tickets.holder(ticket, Set.of(Tickets.Purpose.INVITATION, Tickets.Purpose.PASSWORD_RESET))
                .chain(users::read)
                .map(found -> found.orElseThrow(Tickets::spent));
    }

    private static AuditedTransaction audited(Transaction transaction, Call call, UserView user) {
        return new AuditedTransaction(transaction, call, Author.inBrowser(call, user.accountId(), user.id()));
    }
}
