package dev.girolane.psd2;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.girolane.bank.Malformed;
import dev.girolane.model.account.OAuthClientFacts;
import dev.girolane.web.caller.Open;
import dev.girolane.web.page.Pages;
import io.smallrye.mutiny.Uni;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.WebApplicationException;
import jakarta.ws.rs.core.Response;
import java.net.URI;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.rest.client.inject.RestClient;
import org.jboss.resteasy.reactive.RestQuery;
import org.jboss.resteasy.reactive.server.ServerExceptionMapper;
import org.jspecify.annotations.Nullable;

/** Sends a holder who follows a {@code scaOAuth} link on to the bank. The gateway routes such links here and not to {@code identity}. */
@Path("/")
@Open
public class AuthorizePage {
    private static final Pattern NAMED = Pattern.compile("(?:^| )(?:payment|basket|consent)AuthorisationId:(\\S+)");
    private final Authorisations authorisations;
    private final Subjects subjects;
    private final OAuthClients clients;

    AuthorizePage(Authorisations authorisations, Subjects subjects, @RestClient OAuthClients clients) {
        this.authorisations = authorisations;
        this.subjects = subjects;
        this.clients = clients;
    }

    @GET
    @Path("/connect/authorize")
    @Operation(hidden = true)
    public Uni<Response> goToBank(
            @RestQuery("client_id") @Nullable String clientId,
            @RestQuery("redirect_uri") @Nullable String redirectUri,
            @RestQuery("response_type") @Nullable String responseType,
            @RestQuery @Nullable String scope,
            @RestQuery @Nullable String state,
            @RestQuery("acr_values") @Nullable String values) {
        Malformed.unless("code".equals(responseType), "response_type", "must be code");
        Malformed.unless(
                clientId != null && clientId.matches("[\\w-]{1,100}"), "client_id", "must be your client's id");
        Matcher named = NAMED.matcher(requireNonNullElse(values, ""));
        Malformed.unless(named.find(), "acr_values", "must name an authorisation");
        String asked = Malformed.text("scope", scope, 200);
        String kept = Malformed.text("state", state, 2048);
        String id = requireNonNull(clientId);
        return clients.facts(id)
                .onFailure(failure -> failure instanceof WebApplicationException refusal
                        && refusal.getResponse().getStatus() == 404)
                .transform(unknown -> new Malformed("client_id", "must be your client's id"))
                .invoke(client -> Malformed.unless(
                        redirectUri != null && client.redirectUris().contains(redirectUri),
                        "redirect_uri",
                        "must be one of the client's own"))
                .chain(client -> authorisations
                        .returningTo(named.group(1))
                        .chain(known -> subjects.of(known)
                                .map(subject -> requireOwn(client, subject, known))
                                .map(subject ->
                                        new Authorisation.Grant(id, requireNonNullElse(asked, subject.scope()), kept))
                                .chain(grant -> saveGrant(known, grant, requireNonNull(redirectUri)))))
                .map(known -> Pages.redirect(302, requireNonNull(known.page())));
    }

    private static Signable requireOwn(OAuthClientFacts client, Signable subject, Authorisation known) {
        if (!subject.account().equals(client.accountId())
                || subject.bank().mode() != client.mode()
                || subject.isCancellation()
                || known.page() == null) {
            throw Tpp.unknown("redirect authorisation");
        }
        return subject;
    }

    private Uni<Authorisation> saveGrant(Authorisation known, Authorisation.Grant grant, String redirectUri) {
        return authorisations.change(
                known.id(), now -> now.sendingTo(new Redirects(URI.create(redirectUri), null), grant));
    }

    @ServerExceptionMapper
    Response refuse(Throwable failure, RoutingContext http) {
        return Notices.refusal(failure, http);
    }
}
