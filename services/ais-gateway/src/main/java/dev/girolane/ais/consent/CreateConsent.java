package dev.girolane.ais.consent;

import static java.util.Objects.requireNonNull;

import dev.girolane.bank.BankProfile;
import dev.girolane.bank.BankRefusal;
import dev.girolane.bank.Banks;
import dev.girolane.bank.Dialect;
import dev.girolane.bank.Psu;
import dev.girolane.bank.berlin.AccountWire;
import dev.girolane.bank.berlin.BerlinClient;
import dev.girolane.bank.berlin.BerlinJson;
import dev.girolane.bank.http.BankTokens;
import dev.girolane.database.Database;
import dev.girolane.database.Steps;
import dev.girolane.database.Transaction;
import dev.girolane.psd2.Signable;
import dev.girolane.psd2.Tpp;
import dev.girolane.runtime.Digests;
import dev.girolane.runtime.Platform;
import dev.girolane.web.problem.Problem;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.net.URI;
import java.time.Clock;
import java.time.LocalDate;
import java.util.List;
import java.util.UUID;

/** Records the consent, and creates it at the bank: at once, or after the holder's login where the bank has a pre-step. */
@Singleton
final class CreateConsent {
    private static final String SCOPE = "accounts";
    private final Database database;
    private final Consents consents;
    private final FollowConsents follower;
    private final BerlinClient client;
    private final BankTokens tokens;
    private final Banks banks;
    private final Platform platform;
    private final Clock clock;

    CreateConsent(
            Database database,
            Consents consents,
            FollowConsents follower,
            BerlinClient client,
            BankTokens tokens,
            Banks banks,
            Platform platform,
            Clock clock) {
        this.database = database;
        this.consents = consents;
        this.follower = follower;
        this.client = client;
        this.tokens = tokens;
        this.banks = banks;
        this.platform = platform;
        this.clock = clock;
    }

    Uni<Consent> create(Tpp tpp, AccountWire.NewConsent asked) {
        BankProfile bank = tpp.bank(banks);
        if (!bank.has(Dialect.Feature.ACCOUNTS)) {
            throw new Problem(405, "SERVICE_INVALID", bank.name() + " offers no account information.");
        }
        String fingerprint = Digests.sha256(bank.bic() + BerlinJson.write(asked));
        Consent fresh = ConsentBuilder.consent()
                .id(UUID.randomUUID().toString())
                .account(tpp.caller().accountId())
                .mode(bank.mode())
                .bank(bank.bic())
                .fingerprint(fingerprint)
                .terms(ConsentTerms.checked(asked, bank.dialect(), LocalDate.now(clock)))
                .psu(tpp.psu().absent())
                .status(Consent.Status.RECEIVED)
                .accounts(List.of())
                .warned(false)
                .version(1)
                .createdAt(clock.instant())
                .redirectUri(tpp.redirectUri(platform))
                .build();
        return consents.add(tpp.requestId(), fresh).chain(consent -> {
            if (!consent.fingerprint().equals(fingerprint)) {
                throw Tpp.reused();
            }
            if (hasPreStep(bank)) {
                return consent.id().equals(fresh.id())
                        ? database.transaction(transaction -> begin(transaction, consent))
                                .replaceWith(consent)
                        : Steps.just(consent);
            }
            return consent.atBank() != null
                    ? Steps.just(consent)
                    : askBank(consent, tpp.psu(), true)
                            .onFailure(BankRefusal::isOfRequest)
                            .call(() -> consents.drop(consent.id()));
        });
    }

    /** Answers the consent with the bank's page for it. */
    Uni<Consent> loggedIn(Consent consent, String code) {
        if (consent.atBank() != null || consent.status().isOver()) {
            return Steps.just(consent);
        }
        return tokens.payers(banks.require(consent.mode(), consent.bank()), SCOPE, page("login"), code)
                .chain(token -> askBank(consent, consent.psu().with(token.accessToken()), false));
    }

    Signable signable(Consent consent) {
        BankProfile bank = banks.require(consent.mode(), consent.bank());
        Consent.AtBank atBank = consent.atBank();
        if (atBank == null && !hasPreStep(bank)) {
            throw Tpp.unknown("consent");
        }
        URI page = atBank == null ? tokens.preStep(bank, SCOPE, page("login"), consent.id()) : atBank.page();
        Signable.Way way = page == null
                ? new Signable.AtBank(consent.bankPath())
                : new Signable.OnPage(
                        page,
                        () -> follower.refresh(consent)
                                .map(now -> now.status().awaitsSignature()
                                        ? "started"
                                        : now.accounts().isEmpty()
                                                        && now.status().isOver()
                                                ? "failed"
                                                : "finalised"));
        return new Signable(
                "consent",
                consent.id(),
                consent.account(),
                consent.path(),
                bank,
                way,
                page("return"),
                consent.redirectUri());
    }

    private Uni<Consent> askBank(Consent consent, Psu psu, boolean explicit) {
        BankProfile bank = banks.require(consent.mode(), consent.bank());
        return client.post(
                        bank,
                        "/v1/consents",
                        BerlinClient.requestId(consent.id()),
                        psu.headers(Signable.returning(page("return"), consent.id()), explicit),
                        consent.terms(),
                        AccountWire.Consent.class)
                .map(answer -> new Consent.AtBank(
                        requireNonNull(answer.consentId()),
                        answer.links() == null || answer.links().scaRedirect() == null
                                ? null
                                : answer.links().scaRedirect().page()))
                .chain(opened -> database.transaction(transaction -> consents.change(
                                transaction, consent.id(), now -> now.opened(opened, psu.absent()))
                        .call(after ->
                                explicit && opened.equals(after.atBank()) ? begin(transaction, after) : Steps.done())));
    }

    private Uni<Void> begin(Transaction transaction, Consent consent) {
        return consents.announce(transaction, consent).chain(() -> follower.begin(transaction, consent));
    }

    private static boolean hasPreStep(BankProfile bank) {
        return bank.dialect().access() == Dialect.Access.PRE_STEP;
    }

    private URI page(String name) {
        return URI.create(platform.publicUrl() + "/psd2/consent/" + name);
    }
}
