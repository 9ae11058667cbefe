package dev.girolane.psd2;

import static java.util.Objects.requireNonNull;

import dev.girolane.bank.BankRefusal;
import dev.girolane.bank.BankUnavailable;
import dev.girolane.bank.Malformed;
import dev.girolane.bank.Psu;
import dev.girolane.bank.berlin.BerlinJson;
import dev.girolane.bank.berlin.ScaBuilder;
import dev.girolane.bank.berlin.ScaWire;
import dev.girolane.bank.berlin.Wire;
import dev.girolane.bank.http.BankRequest;
import dev.girolane.database.Steps;
import dev.girolane.psd2.connector.AuthorisationConnector;
import dev.girolane.psd2.connector.Connectors;
import dev.girolane.psd2.connector.PendingApproval;
import dev.girolane.psd2.connector.ReturnUrl;
import dev.girolane.runtime.Platform;
import dev.girolane.web.page.Urls;
import dev.girolane.web.problem.Problem;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.net.URI;
import java.util.List;
import java.util.UUID;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Takes an authorisation through its steps at the bank: list the methods, choose one, wait for the signature, come back. */
@Singleton
public final class ScaFlow {
    private static final ScaWire.Method ON_THE_PAGE =
            new ScaWire.Method("PUSH_OTP", "redirect", "On the bank's own page");
    static final String PNG = "data:image/png;base64,";

    private final Authorisations authorisations;
    private final Connectors connectors;
    private final Platform platform;

    ScaFlow(Authorisations authorisations, Connectors connectors, Platform platform) {
        this.authorisations = authorisations;
        this.connectors = connectors;
        this.platform = platform;
    }

    /** @param checkOpen fails if there is nothing left to sign; a repeated request skips it */
    public Uni<ScaWire.Sca> start(Tpp tpp, Signable subject, Supplier<Uni<?>> checkOpen) {
        Uni<Authorisation> opened =
                Uni.createFrom().deferred(() -> checkOpen.get().chain(() -> open(tpp, subject)));
        return authorisations
                .findByRequestId(subject.id(), tpp.requestId())
                .chain(known -> known.map(Steps::just).orElse(opened))
                .map(now ->
                        new ScaWire.Sca(now.status(), now.id(), now.methods(), null, null, null, links(subject, now)));
    }

    /** Starts an authorisation and picks its first method, for a caller that wants only a page to send the holder to. */
    public Uni<Wire.Links> startOnPage(Tpp tpp, Signable subject) {
        return open(tpp, subject)
                .chain(started -> {
                    String first = started.methods().get(0).authenticationMethodId();
                    return offersNoChoice(started)
                            ? Steps.just(started)
                            : askToChoose(tpp, subject, started, first).chain(sca -> record(started, sca));
                })
                .map(started -> links(subject, started));
    }

    public Uni<ScaWire.Sca> choose(Tpp tpp, Signable subject, String id, String body) {
        ScaWire.Choice choice = BerlinJson.readRequest(body, ScaWire.Choice.class);
        String methodId = Malformed.required("authenticationMethodId", choice.authenticationMethodId());
        Redirects redirects = tpp.redirects(platform);
        return authorisations.get(subject.id(), id).chain(known -> {
            ScaWire.Method method = methodOf(known, methodId);
            Uni<ScaWire.Sca> answer = offersNoChoice(known)
                    ? Steps.just(ScaWire.Sca.in("started"))
                    : askToChoose(tpp, subject, known, methodId);
            return answer.chain(sca -> recordChoice(subject, known, method, sca, redirects));
        });
    }

    /** The method that the caller is then shown is ours, so the bank is never told of it. */
    private static boolean offersNoChoice(Authorisation known) {
        return known.page() != null || known.methods().contains(ON_THE_PAGE);
    }

    /** A bank that offers no methods lets the holder choose on its own page, so any choice is accepted. */
    private static ScaWire.Method methodOf(Authorisation known, String id) {
        return known.methods().stream()
                .filter(one ->
                        one.equals(ON_THE_PAGE) || one.authenticationMethodId().equals(id))
                .findFirst()
                .orElseThrow(() -> new Problem(
                        400, "SCA_METHOD_UNKNOWN", "authenticationMethodId must be that of one of the scaMethods."));
    }

    private Uni<ScaWire.Sca> recordChoice(
            Signable subject, Authorisation known, ScaWire.Method method, ScaWire.Sca sca, Redirects redirects) {
        return authorisations
                .change(known.id(), now -> updated(now, sca).sendingTo(redirects, null))
                .map(after -> progress(after, method, sca, links(subject, after)));
    }

    public Uni<ScaWire.Sca> status(Tpp tpp, Signable subject, String id) {
        return authorisations.get(subject.id(), id).chain(known -> poll(subject, known, tpp.psu()));
    }

    public Uni<ScaWire.Ids> list(Signable subject) {
        return authorisations.idsOf(subject.id()).map(ScaWire.Ids::new);
    }

    public Uni<ScaWire.Sca> poll(Signable subject, Authorisation known, Psu psu) {
        if (known.sca().ended()) {
            return Steps.just(known.sca());
        }
        Uni<ScaWire.Sca> asked = subject.approach() instanceof Signable.OnPage page
                ? page.scaStatus().get().map(ScaWire.Sca::in)
                : connector(subject).read(subject.atBank(), requireNonNull(known.bankId()), psu);
        return asked.chain(sca -> {
            boolean unchanged = known.withReport(sca.scaStatus(), null).equals(known);
            return (unchanged ? Steps.just(known) : record(known, sca)).map(after -> progress(after, null, sca, null));
        });
    }

    /**
     * Sends a holder who has come back from the bank on to the caller. That they came back proves nothing, so the bank is asked.
     *
     * @param state as it was given to the bank
     * @param bankCode finishes the authorisation at the bank
     */
    public Uni<HolderReturn> comeBack(Signable subject, Authorisation known, String state, @Nullable String bankCode) {
        return finish(subject, known, state, bankCode)
                .onFailure(failure ->
                        BankRefusal.isClear(failure) || !AuthorisationConnector.actsOnlyOnCode(subject.bank()))
                .recoverWithNull()
                .chain(() -> poll(subject, known, Psu.of(subject.account(), null))
                        .onFailure()
                        .recoverWithItem(known.sca()))
                .chain(sca -> returnToCaller(known, sca));
    }

    private Uni<HolderReturn> returnToCaller(Authorisation known, ScaWire.Sca sca) {
        URI url = known.redirectUri();
        Authorisation.Grant grant = known.grant();
        if (url == null || grant == null) {
            boolean nok = sca.failed() && known.nokRedirectUri() != null;
            return Steps.just(new HolderReturn(nok ? known.nokRedirectUri() : url, false, sca.signed()));
        }
        Uni<URI> outcome = sca.ended() && !sca.signed()
                ? Steps.just(Urls.withParameter(url, "error", "access_denied"))
                : authorisations
                        .issueCode(known.id())
                        .map(code -> Urls.withParameter(Urls.withParameter(url, "code", code), "scope", grant.scope()));
        return outcome.map(to -> grant.state() == null ? to : Urls.withParameter(to, "state", grant.state()))
                .map(to -> new HolderReturn(to, true, sca.signed()));
    }

    private Uni<Authorisation> open(Tpp tpp, Signable subject) {
        Redirects given = tpp.redirects(platform);
        // A repeated request gets the same id, so that the return URL which the bank holds stays right.
        UUID id = BankRequest.idOf(subject.id() + tpp.requestId());
        return startAtBank(tpp, subject, id).chain(sca -> {
            List<ScaWire.Method> methods = sca.offeredMethods().isEmpty() ? List.of(ON_THE_PAGE) : sca.offeredMethods();
            Redirects first = subject.redirects();
            Authorisation fresh = new Authorisation(
                    id.toString(),
                    subject.id(),
                    sca.authorisationId(),
                    methods,
                    "received",
                    null,
                    first.ok(),
                    first.nok(),
                    null);
            return authorisations.add(tpp.requestId(), updated(fresh, sca).sendingTo(given, null));
        });
    }

    private Uni<ScaWire.Sca> startAtBank(Tpp tpp, Signable subject, UUID id) {
        if (subject.approach() instanceof Signable.OnPage page) {
            return Steps.just(ScaWire.Sca.in("received").onPage(page.page()));
        }
        Uni<ScaWire.Sca> another = Uni.createFrom()
                .deferred(() -> connector(subject).start(subject.atBank(), id, holder(tpp, subject, id.toString())))
                .invoke(sca -> {
                    if (sca.authorisationId() == null) {
                        throw new BankUnavailable(subject.bank().bic(), "gave the authorisation no id");
                    }
                });
        PendingApproval started = ((Signable.AtBank) subject.approach()).started();
        if (started == null) {
            return another;
        }
        ScaWire.Sca banksOwn = ScaBuilder.sca().authorisationId(started.id()).build();
        return authorisations
                .idsOf(subject.id())
                .chain(earlier -> earlier.isEmpty()
                        ? Steps.just(started.page() == null ? banksOwn : banksOwn.onPage(started.page()))
                        : another);
    }

    private Uni<ScaWire.Sca> askToChoose(Tpp tpp, Signable subject, Authorisation known, String method) {
        return connector(subject)
                .choose(subject.atBank(), requireNonNull(known.bankId()), method, holder(tpp, subject, known.id()));
    }

    private Uni<Authorisation> record(Authorisation known, ScaWire.Sca sca) {
        return authorisations.change(known.id(), now -> updated(now, sca));
    }

    private static Authorisation updated(Authorisation known, ScaWire.Sca sca) {
        return known.withReport(sca.scaStatus(), known.page() != null ? null : sca.page());
    }

    private Uni<?> finish(Signable subject, Authorisation known, String state, @Nullable String code) {
        AuthorisationConnector.Holder holder = new AuthorisationConnector.Holder(
                Psu.of(subject.account(), null), new ReturnUrl(subject.returnUrl(), state), true);
        return code == null || known.bankId() == null
                ? Steps.done()
                : connector(subject).finish(subject.atBank(), known.bankId(), holder, code);
    }

    private static AuthorisationConnector.Holder holder(Tpp tpp, Signable subject, String id) {
        boolean onPage = tpp.header("TPP-Redirect-Preferred") == null
                ? subject.bank().dialect().approvesOnPage()
                : tpp.says("TPP-Redirect-Preferred");
        return new AuthorisationConnector.Holder(tpp.psu(), new ReturnUrl(subject.returnUrl(), id), onPage);
    }

    private AuthorisationConnector connector(Signable subject) {
        return connectors.of(AuthorisationConnector.class, subject.bank());
    }

    private Wire.Links links(Signable subject, Authorisation known) {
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

    /** Joins the stored status with the bank's latest challenge, whose image becomes a data URL. */
    private static ScaWire.Sca progress(
            Authorisation stored, ScaWire.@Nullable Method method, ScaWire.Sca fromBank, Wire.@Nullable Links links) {
        ScaWire.Challenge challenge = fromBank.challengeData();
        if (challenge != null && challenge.image() != null && !challenge.image().startsWith("data:")) {
            challenge = new ScaWire.Challenge(challenge.data(), PNG + challenge.image());
        }
        return new ScaWire.Sca(stored.status(), null, null, method, challenge, fromBank.psuMessage(), links);
    }
}
