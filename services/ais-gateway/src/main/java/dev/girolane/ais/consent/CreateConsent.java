package dev.girolane.ais.consent;

import static java.util.Objects.requireNonNull;

import dev.girolane.ais.connector.ConsentConnector;
import dev.girolane.bank.BankProfile;
import dev.girolane.bank.BankRefusal;
import dev.girolane.bank.Banks;
import dev.girolane.bank.Dialect;
import dev.girolane.bank.Psu;
import dev.girolane.bank.berlin.AccountWire;
import dev.girolane.bank.berlin.BerlinJson;
import dev.girolane.bank.http.BankTokens;
import dev.girolane.database.Database;
import dev.girolane.database.Steps;
import dev.girolane.database.Transaction;
import dev.girolane.psd2.Authorisation;
import dev.girolane.psd2.Redirects;
import dev.girolane.psd2.Signable;
import dev.girolane.psd2.Subjects;
import dev.girolane.psd2.Tpp;
import dev.girolane.psd2.connector.Connectors;
import dev.girolane.psd2.connector.ReturnUrl;
import dev.girolane.runtime.Digests;
import dev.girolane.runtime.Platform;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.net.URI;
import java.time.Clock;
import java.time.LocalDate;
import java.util.List;
import java.util.UUID;

/** Records the consent, and creates it at the bank: at once, or after the holder's login where the bank has a pre-step. */
@Singleton
final class CreateConsent implements Subjects {

    private final Database database;
    private final Consents consents;
    private final FollowConsents follower;
    private final Connectors connectors;
    private final BankTokens tokens;
    private final Banks banks;
    private final Platform platform;
    private final Clock clock;

    CreateConsent(
            Database database,
            Consents consents,
            FollowConsents follower,
            Connectors connectors,
            BankTokens tokens,
            Banks banks,
            Platform platform,
            Clock clock) {
        this.database = database;
        this.consents = consents;
        this.follower = follower;
        this.connectors = connectors;
        this.tokens = tokens;
        this.banks = banks;
        this.platform = platform;
        this.clock = clock;
    }

    Uni<Consent> create(Tpp tpp, AccountWire.NewConsent asked) {
        BankProfile bank = tpp.bank(banks);
        if (!bank.has(Dialect.Feature.ACCOUNTS) || !connectors.has(ConsentConnector.class, bank)) {
            throw Tpp.serviceInvalid(bank.name() + " offers no account information.");
        }
        String fingerprint = Digests.sha256(bank.bic() + BerlinJson.write(asked));
        Redirects redirects = tpp.redirects(platform);
        Consent fresh = ConsentBuilder.consent()
                .id(UUID.randomUUID().toString())
                .account(tpp.caller().accountId())
                .mode(bank.mode())
                .bank(bank.bic())
                .fingerprint(fingerprint)
                .terms(ConsentRules.checked(asked, bank.dialect(), LocalDate.now(clock)))
                .psu(tpp.psu().absent())
                .status(Consent.Status.RECEIVED)
                .accounts(List.of())
                .warned(false)
                .version(1)
                .createdAt(clock.instant())
                .redirectUri(redirects.ok())
                .nokRedirectUri(redirects.nok())
                .build();
        return consents.add(tpp.requestId(), fresh).chain(consent -> {
            Tpp.requireSameRequest(consent.fingerprint(), fingerprint);
            if (hasPreStep(bank)) {
                return consent.id().equals(fresh.id())
                        ? database.transaction(transaction -> begin(transaction, consent))
                                .replaceWith(consent)
                        : Steps.just(consent);
            }
            return consent.atBank() != null
                    ? Steps.just(consent)
                    : askBank(consent, tpp.psu(), true)
                            .onFailure(BankRefusal::isClear)
                            .call(() -> consents.drop(consent.id()));
        });
    }

    /** Creates the consent at the bank once the holder has logged in there. The result has the bank's signing page. */
    Uni<Consent> loggedIn(Consent consent, String code) {
        if (consent.atBank() != null || consent.status().isOver()) {
            return Steps.just(consent);
        }
        BankProfile bank = banks.require(consent.mode(), consent.bank());
        return tokens.payerToken(bank, scope(bank), page("login"), consent.id(), code)
                .chain(token -> askBank(consent, consent.psu().with(token.accessToken()), false));
    }

    @Override
    public Uni<Signable> of(Authorisation authorisation) {
        return consents.get(authorisation.subject()).map(this::signable);
    }

    Signable signable(Consent consent) {
        BankProfile bank = banks.require(consent.mode(), consent.bank());
        ConsentConnector.Opened atBank = consent.atBank();
        if (atBank == null && !hasPreStep(bank)) {
            throw Tpp.unknown("consent");
        }
        URI page = atBank == null ? tokens.preStep(bank, scope(bank), page("login"), consent.id()) : atBank.page();
        Signable.Approach approach = page == null
                        || (atBank != null && atBank.authorisationId() != null && !hasPreStep(bank))
                ? new Signable.AtBank(
                        connectors.of(ConsentConnector.class, bank).resource(consent.bankId()),
                        requireNonNull(atBank).started())
                : new Signable.OnPage(page, () -> follower.refresh(consent).map(Consent::scaStatus));
        return new Signable(
                "consent",
                consent.id(),
                consent.account(),
                consent.path(),
                bank,
                approach,
                page("return"),
                new Redirects(consent.redirectUri(), consent.nokRedirectUri()));
    }

    private Uni<Consent> askBank(Consent consent, Psu psu, boolean explicit) {
        BankProfile bank = banks.require(consent.mode(), consent.bank());
        ReturnUrl back = new ReturnUrl(page("return"), consent.id());
        return connectors
                .of(ConsentConnector.class, bank)
                .create(bank, psu, consent.id(), consent.terms(), back, explicit)
                .chain(opened ->
                        database.transaction(transaction -> saveOpened(transaction, consent, opened, psu, explicit)));
    }

    private Uni<Consent> saveOpened(
            Transaction transaction, Consent consent, ConsentConnector.Opened opened, Psu psu, boolean announce) {
        return consents.change(transaction, consent.id(), now -> now.opened(opened, psu.absent()))
                .call(after -> announce && opened.equals(after.atBank()) ? begin(transaction, after) : Steps.done());
    }

    private Uni<Void> begin(Transaction transaction, Consent consent) {
        return consents.announce(transaction, consent).chain(() -> follower.begin(transaction, consent));
    }

    private static String scope(BankProfile bank) {
        return bank.has(Dialect.Feature.ACCOUNT_LIST) ? "accounts accounts.list" : "accounts";
    }

    private static boolean hasPreStep(BankProfile bank) {
        return bank.dialect().access() == Dialect.Access.PRE_STEP;
    }

    private URI page(String name) {
        return URI.create(platform.publicUrl() + "/psd2/consent/" + name);
    }
}
