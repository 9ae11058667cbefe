package dev.girolane.psd2.connector.berlin;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.girolane.bank.BankProfile;
import dev.girolane.bank.BankRefusal;
import dev.girolane.bank.Dialect;
import dev.girolane.bank.Psu;
import dev.girolane.bank.berlin.ScaBuilder;
import dev.girolane.bank.berlin.ScaWire;
import dev.girolane.bank.berlin.Wire;
import dev.girolane.bank.http.BankRequest;
import dev.girolane.bank.http.BankTokens;
import dev.girolane.database.Steps;
import dev.girolane.psd2.connector.AuthorisationConnector;
import dev.girolane.psd2.connector.AuthorisationConnector.Holder;
import dev.girolane.psd2.connector.AuthorisationConnector.Subject;
import dev.girolane.psd2.connector.PendingApproval;
import dev.girolane.psd2.connector.ReturnUrl;
import dev.girolane.web.page.Urls;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.net.URI;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Runs authorisations at a Berlin Group bank, where a subject's resource is its path. */
@Singleton
public final class BerlinAuthorisations extends BerlinConnector implements AuthorisationConnector {
    private final BankTokens tokens;
    private final OAuthGrants grants;

    BerlinAuthorisations(BerlinClient client, BankTokens tokens, OAuthGrants grants) {
        super(client);
        this.tokens = tokens;
        this.grants = grants;
    }

    @Override
    public Uni<ScaWire.Sca> start(Subject subject, UUID requestId, Holder holder) {
        return client.post(
                        subject.bank(),
                        path(subject),
                        requestId,
                        headers(holder),
                        new ScaWire.Start(),
                        ScaWire.Sca.class)
                .chain(sca -> withPage(subject, sca, holder.back()));
    }

    @Override
    public Uni<ScaWire.Sca> choose(Subject subject, String id, String method, Holder holder) {
        return client.put(
                        subject.bank(),
                        path(subject, id),
                        headers(holder),
                        new ScaWire.Choice(method),
                        ScaWire.Sca.class)
                .chain(sca -> withPage(subject, sca, holder.back()));
    }

    @Override
    public Uni<ScaWire.Sca> read(Subject subject, String id, Psu psu) {
        return client.get(subject.bank(), path(subject, id), psu.headers(), ScaWire.Sca.class);
    }

    /** The code is an OAuth server's, an aggregator's, or else the bank's own, which wants it sent back as a confirmation. */
    @Override
    public Uni<?> finish(Subject subject, @Nullable String id, Holder holder, String code) {
        BankProfile bank = subject.bank();
        if (bank.dialect().approval() == Dialect.Approval.OAUTH) {
            return grants.redeem(subject, holder.back(), code)
                    .chain(() -> id == null ? Steps.done() : confirmIfAsked(subject, id, holder.psu()));
        }
        if (id == null) {
            return Steps.done();
        }
        return bank.has(Dialect.Feature.AGGREGATOR)
                ? activate(subject, id, holder, code)
                : confirm(subject, id, holder.psu(), code);
    }

    /**
     * Returns the authorisation that a bank started by itself when it created the subject, if it did. One that waits for a choice of
     * method counts as none, since starting another lists the methods.
     */
    public Uni<Optional<PendingApproval>> startedWith(Subject subject, Wire.@Nullable Links links, ReturnUrl back) {
        if (links == null || (links.selectAuthenticationMethod() != null && links.scaRedirect() == null)) {
            return Steps.just(Optional.empty());
        }
        String id = links.authorisationId();
        return withPage(subject, ScaBuilder.sca().links(links).build(), back)
                .map(sca -> Optional.of(new PendingApproval(id, sca.page()))
                        .filter(started -> id != null || started.page() != null));
    }

    private Uni<ScaWire.Sca> withPage(Subject subject, ScaWire.Sca sca, ReturnUrl back) {
        BankProfile bank = subject.bank();
        Wire.Links links = requireNonNullElse(sca.links(), Wire.Links.NONE);
        Wire.Link oauth = links.scaOAuth();
        URI page = sca.page();
        if (bank.dialect().approval() == Dialect.Approval.OAUTH && (oauth != null || page != null)) {
            // Some banks give their OAuth server's link as scaRedirect.
            return grants.authorizationPage(subject, oauth != null ? oauth.page() : requireNonNull(page), back)
                    .map(sca::onPage);
        }
        if (page == null && oauth != null) {
            if (!bank.has(Dialect.Feature.AGGREGATOR)) {
                throw new BankRefusal(
                        bank, 400, "SCA_APPROACH_UNKNOWN", "It approves by OAuth, and the connection does not say so.");
            }
            return Steps.just(sca.onPage(new Wire.Link(oauth.href()
                            .replace(
                                    "[CLIENT_ID]",
                                    BankRequest.escape(
                                            requireNonNull(bank.credentials().clientId())))
                            .replace(
                                    "[TPP_REDIRECT_URI]",
                                    BankRequest.escape(back.page().toString()))
                            .replace("[TPP_STATE]", requireNonNullElse(back.state(), "")))
                    .page()));
        }
        // The standard has the state added to the page's URL where a confirmation follows.
        boolean addsState = page != null && links.confirmation() != null && back.state() != null;
        return Steps.just(
                addsState
                        ? sca.onPage(Urls.withParameter(requireNonNull(page), "state", requireNonNull(back.state())))
                        : sca);
    }

    /** After OAuth, a bank that wants a confirmation takes the token as proof, and no code. */
    private Uni<?> confirmIfAsked(Subject subject, String id, Psu psu) {
        return read(subject, id, psu)
                .call(sca -> "unconfirmed".equals(sca.scaStatus()) ? confirm(subject, id, psu, null) : Steps.done());
    }

    private Uni<ScaWire.Sca> confirm(Subject subject, String id, Psu psu, @Nullable String code) {
        return client.put(
                subject.bank(), path(subject, id), psu.headers(), new ScaWire.Confirmation(code), ScaWire.Sca.class);
    }

    private Uni<?> activate(Subject subject, String id, Holder holder, String code) {
        String kind = subject.kind().equals("cancellation") ? "payment" : subject.kind();
        String prefix = "X-" + kind.substring(0, 1).toUpperCase(Locale.ROOT) + kind.substring(1);
        Map<String, String> headers =
                Map.of(prefix + "Id", subject.resource().replaceFirst(".*/", ""), prefix + "AuthorisationId", id);
        String scope = BankTokens.scope(
                subject.bank(), kind.equals("consent"), holder.psu().corporateId() != null);
        return tokens.activate(subject.bank(), scope, holder.back().page(), code, headers);
    }

    private static String path(Subject subject) {
        return subject.resource()
                + (subject.kind().equals("cancellation") ? ScaWire.OF_CANCELLATION : ScaWire.OF_SUBJECT);
    }

    private static String path(Subject subject, String id) {
        return path(subject) + "/" + BankRequest.escape(id);
    }

    private static Map<String, String> headers(Holder holder) {
        Map<String, String> headers = holder.psu().headers(holder.back().withState(), true);
        headers.put("TPP-Redirect-Preferred", Boolean.toString(holder.prefersRedirect()));
        return headers;
    }
}
