package dev.girolane.psd2;

import static java.util.Objects.requireNonNull;

import dev.girolane.bank.BankUnavailable;
import dev.girolane.bank.Dialect;
import dev.girolane.bank.Malformed;
import dev.girolane.bank.Psu;
import dev.girolane.bank.berlin.BerlinAuthorisations;
import dev.girolane.bank.berlin.BerlinClient;
import dev.girolane.bank.berlin.BerlinJson;
import dev.girolane.bank.berlin.ScaWire;
import dev.girolane.bank.berlin.Wire;
import dev.girolane.bank.http.BankTokens;
import dev.girolane.database.Steps;
import dev.girolane.runtime.Platform;
import dev.girolane.web.page.Pages;
import dev.girolane.web.page.Urls;
import dev.girolane.web.problem.Problem;
import io.smallrye.mutiny.Uni;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import jakarta.ws.rs.core.Response;
import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Takes an authorisation through its steps at the bank: list the methods, choose one, wait for the signature, come back. */
@Singleton
public final class ScaFlow {
    private static final ScaWire.Method ON_THE_PAGE =
            new ScaWire.Method("PUSH_OTP", "redirect", "On the bank's own page");
    private static final String PNG = "data:image/png;base64,";

    private final Authorisations authorisations;
    private final BerlinAuthorisations bank;
    private final BankTokens tokens;
    private final Platform platform;

    ScaFlow(Authorisations authorisations, BerlinAuthorisations bank, BankTokens tokens, Platform platform) {
        this.authorisations = authorisations;
        this.bank = bank;
        this.tokens = tokens;
        this.platform = platform;
    }

    /** @param checkOpen fails if there is nothing left to sign; a repeated request skips it */
    public Uni<Response> start(Tpp tpp, Signable subject, Supplier<Uni<?>> checkOpen) {
        return authorisations
                .madeBy(subject.id(), tpp.requestId())
                .chain(known ->
                        known.map(Steps::just).orElseGet(() -> checkOpen.get().chain(() -> open(tpp, subject))))
                .map(started -> tpp.answer(
                                201,
                                new ScaWire.Sca(
                                        started.status(),
                                        started.id(),
                                        started.methods(),
                                        null,
                                        null,
                                        null,
                                        links(subject, started)))
                        .header("ASPSP-SCA-Approach", started.page() == null ? null : "REDIRECT")
                        .build());
    }

    /** Starts one and picks its first method, for a caller that wants only a page to send the holder to. */
    public Uni<Authorisation> startOnPage(Tpp tpp, Signable subject) {
        return open(tpp, subject)
                .chain(started -> started.page() != null
                        ? Steps.just(started)
                        : askToChoose(
                                        tpp,
                                        subject,
                                        started,
                                        started.methods().get(0).authenticationMethodId())
                                .chain(sca -> record(subject, started, sca)));
    }

    public Uni<Response> choose(Tpp tpp, Signable subject, String id, String body) {
        String chosen = Malformed.required(
                "authenticationMethodId",
                BerlinJson.readRequest(body, ScaWire.Choice.class).authenticationMethodId());
        URI redirectUri = tpp.redirectUri(platform);
        return authorisations.get(subject.id(), id).chain(known -> {
            // A bank that offers no choice has its own on its page.
            ScaWire.Method method = known.methods().stream()
                    .filter(one -> one.equals(ON_THE_PAGE)
                            || one.authenticationMethodId().equals(chosen))
                    .findFirst()
                    .orElseThrow(() -> new Problem(
                            400,
                            "SCA_METHOD_UNKNOWN",
                            "authenticationMethodId must be that of one of the scaMethods."));
            return (known.page() != null
                            ? Steps.just(ScaWire.Sca.in("started"))
                            : askToChoose(tpp, subject, known, chosen))
                    .chain(sca -> authorisations
                            .change(
                                    known.id(),
                                    now -> now.heard(sca.scaStatus(), pageOf(subject, now.id(), sca))
                                            .sendingTo(redirectUri, null))
                            .map(after -> tpp.answer(
                                            200,
                                            new ScaWire.Sca(
                                                    after.status(),
                                                    null,
                                                    null,
                                                    method,
                                                    shown(sca.challengeData()),
                                                    sca.psuMessage(),
                                                    links(subject, after)))
                                    .header("ASPSP-SCA-Approach", after.page() == null ? "DECOUPLED" : "REDIRECT")
                                    .build()));
        });
    }

    public Uni<Response> status(Tpp tpp, Signable subject, String id) {
        return authorisations
                .get(subject.id(), id)
                .chain(known -> poll(subject, known, tpp.psu()))
                .map(tpp::ok);
    }

    public Uni<Response> list(Tpp tpp, Signable subject) {
        return authorisations
                .of(subject.id())
                .map(all -> tpp.ok(
                        new ScaWire.Ids(all.stream().map(Authorisation::id).toList())));
    }

    public Uni<ScaWire.Sca> poll(Signable subject, Authorisation known, Psu psu) {
        if (known.sca().ended()) {
            return Steps.just(known.sca());
        }
        Uni<ScaWire.Sca> asked = subject.way() instanceof Signable.OnPage page
                ? page.scaStatus().get().map(ScaWire.Sca::in)
                : stepsOf(subject)
                        .read(subject.bank(), bankPath(subject), requireNonNull(known.bankId()), psu.headers());
        return asked.chain(sca -> (known.heard(sca.scaStatus(), null).equals(known)
                        ? Steps.just(known)
                        : record(subject, known, sca))
                .map(after -> new ScaWire.Sca(
                        after.status(), null, null, null, shown(sca.challengeData()), sca.psuMessage(), null)));
    }

    /**
     * Sends a holder who has come back from the bank on to the caller. That they came back proves nothing, so the bank is asked.
     *
     * @param bankCode an aggregator's, which finishes the authorisation there
     */
    public Uni<Response> comeBack(
            RoutingContext http, Signable subject, Authorisation known, @Nullable String bankCode) {
        return activate(subject, known, bankCode)
                .chain(() -> poll(subject, known, Psu.of(subject.account(), null)))
                .onFailure()
                .recoverWithItem(known.sca())
                .chain(sca -> {
                    URI url = known.redirectUri();
                    Authorisation.Grant grant = known.grant();
                    if (url == null) {
                        return Steps.just(Notices.outcome(sca.signed(), http));
                    }
                    if (grant == null) {
                        return Steps.just(Pages.redirect(303, url));
                    }
                    Uni<URI> outcome = sca.ended() && !sca.signed()
                            ? Steps.just(Urls.withParameter(url, "error", "access_denied"))
                            : authorisations
                                    .issueCode(known.id())
                                    .map(code -> Urls.withParameter(
                                            Urls.withParameter(url, "code", code), "scope", grant.scope()));
                    return outcome.map(to -> Pages.redirect(
                            302, grant.state() == null ? to : Urls.withParameter(to, "state", grant.state())));
                });
    }

    private Uni<Authorisation> open(Tpp tpp, Signable subject) {
        URI given = tpp.redirectUri(platform);
        URI redirectUri = given != null ? given : subject.redirectUri();
        // The same for a repeated request, so that the bank's return URL stays right.
        UUID id = BerlinClient.requestId(subject.id() + tpp.requestId());
        if (subject.way() instanceof Signable.OnPage page) {
            return authorisations.add(
                    tpp.requestId(),
                    new Authorisation(
                            id.toString(),
                            subject.id(),
                            null,
                            List.of(ON_THE_PAGE),
                            "received",
                            page.page(),
                            redirectUri,
                            null));
        }
        return stepsOf(subject)
                .start(subject.bank(), bankPath(subject), id, headers(tpp, subject, id.toString()))
                .chain(sca -> {
                    if (sca.authorisationId() == null) {
                        throw new BankUnavailable(subject.bank().bic(), "gave the authorisation no id");
                    }
                    List<ScaWire.Method> methods =
                            sca.scaMethods() == null || sca.scaMethods().isEmpty()
                                    ? List.of(ON_THE_PAGE)
                                    : sca.scaMethods();
                    return authorisations.add(
                            tpp.requestId(),
                            new Authorisation(
                                            id.toString(),
                                            subject.id(),
                                            sca.authorisationId(),
                                            methods,
                                            "received",
                                            null,
                                            redirectUri,
                                            null)
                                    .heard(sca.scaStatus(), pageOf(subject, id.toString(), sca)));
                });
    }

    private Uni<ScaWire.Sca> askToChoose(Tpp tpp, Signable subject, Authorisation known, String method) {
        return stepsOf(subject)
                .choose(
                        subject.bank(),
                        bankPath(subject),
                        requireNonNull(known.bankId()),
                        method,
                        headers(tpp, subject, known.id()));
    }

    private Uni<Authorisation> record(Signable subject, Authorisation known, ScaWire.Sca sca) {
        return authorisations.change(known.id(), now -> now.heard(sca.scaStatus(), pageOf(subject, now.id(), sca)));
    }

    private Uni<?> activate(Signable subject, Authorisation known, @Nullable String code) {
        if (code == null || known.bankId() == null || !subject.bank().has(Dialect.Feature.AGGREGATOR)) {
            return Steps.done();
        }
        return tokens.activate(
                subject.bank(),
                subject.returnUrl(),
                code,
                BerlinAuthorisations.naming(
                        subject.isCancellation() ? "payment" : subject.kind(), bankPath(subject), known.bankId()));
    }

    private static Map<String, String> headers(Tpp tpp, Signable subject, String id) {
        Map<String, String> headers = tpp.psu().headers(Signable.returning(subject.returnUrl(), id), true);
        headers.put("TPP-Redirect-Preferred", Boolean.toString(tpp.says("TPP-Redirect-Preferred")));
        return headers;
    }

    private static @Nullable URI pageOf(Signable subject, String id, ScaWire.Sca sca) {
        return BerlinAuthorisations.page(subject.bank(), sca, subject.returnUrl(), id);
    }

    private BerlinAuthorisations stepsOf(Signable subject) {
        return subject.isCancellation() ? bank.ofCancellation() : bank;
    }

    private static String bankPath(Signable subject) {
        return ((Signable.AtBank) subject.way()).path();
    }

    public Wire.Links links(Signable subject, Authorisation known) {
        String oauth = platform.publicUrl()
                + "/connect/authorize?client_id=[CLIENT_ID]&scope=" + subject.scope()
                + "%20corporate&response_type=code&redirect_uri=[TPP_REDIRECT_URI]&state=[TPP_STATE]"
                + "&acr_values=idp:" + subject.bank().bic() + "%20" + subject.kind() + "Id:" + subject.id() + "%20"
                + subject.kind() + "AuthorisationId:" + known.id();
        URI page = known.page();
        return Wire.Links.ofAuthorisation(
                subject.pathOf(known),
                page == null ? null : page.toString(),
                page == null || subject.isCancellation() ? null : oauth);
    }

    private static ScaWire.@Nullable Challenge shown(ScaWire.@Nullable Challenge challenge) {
        return challenge == null
                        || challenge.image() == null
                        || challenge.image().startsWith("data:")
                ? challenge
                : new ScaWire.Challenge(challenge.data(), PNG + challenge.image());
    }
}
