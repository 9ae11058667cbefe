package dev.girolane.ais.feed;

import static java.util.Objects.requireNonNull;

import dev.girolane.ais.connector.StatementConnector;
import dev.girolane.bank.BankProfile;
import dev.girolane.bank.BankRefusal;
import dev.girolane.bank.Banks;
import dev.girolane.bank.Psu;
import dev.girolane.database.Steps;
import dev.girolane.model.id.CollectionAccountId;
import dev.girolane.model.id.Ids;
import dev.girolane.model.json.Json;
import dev.girolane.psd2.connector.AuthorisationConnector;
import dev.girolane.psd2.connector.Connectors;
import dev.girolane.psd2.connector.PendingApproval;
import dev.girolane.psd2.connector.ReturnUrl;
import dev.girolane.runtime.Digests;
import dev.girolane.runtime.Platform;
import dev.girolane.web.problem.Problem;
import dev.girolane.web.secret.Vault;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.net.URI;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Gets a feed its consent, and a new one before that ends. A bank's approval page lasts minutes, so the operator is given a link of ours,
 * which asks the bank for a fresh one each time it is opened.
 */
@Singleton
final class FeedConsents {
    static final String PATH = "/psd2/consent/feeds";

    private static final int RENEW_DAYS_BEFORE = 14;
    private static final Duration APPROVAL_IS_NEAR = Duration.ofMinutes(15);
    private static final Duration PAGE_IS_FRESH = Duration.ofMinutes(3);
    private static final Duration WHILE_NEAR = Duration.ofSeconds(5);
    private static final Duration AFTERWARDS = Duration.ofHours(1);

    private final Feeds feeds;
    private final Connectors connectors;
    private final Banks banks;
    private final Vault vault;
    private final Clock clock;
    private final String linksStart;

    /**
     * @param askedAt absent for one that an earlier version asked for
     * @param shown where the link led, until the holder has come back from there
     */
    record PendingConsent(
            String id,
            @Nullable String authorisationId,
            @Nullable LocalDate validUntil,
            @Nullable Instant askedAt,
            @Nullable PendingApproval shown) {}

    FeedConsents(Feeds feeds, Connectors connectors, Banks banks, Vault vault, Platform platform, Clock clock) {
        this.feeds = feeds;
        this.connectors = connectors;
        this.banks = banks;
        this.vault = vault;
        this.clock = clock;
        this.linksStart = platform.publicUrl() + PATH + "/";
    }

    /** Takes the next step towards a consent that is wanted. Returns when to look again, or nothing if nothing is waited for. */
    Uni<Optional<Duration>> follow(BankProfile bank, Feed feed) {
        PendingConsent pending = pending(feed);
        if (pending != null) {
            boolean near = pending.askedAt() == null
                    || clock.instant().isBefore(pending.askedAt().plus(APPROVAL_IS_NEAR));
            return adoptIfApproved(bank, feed, pending)
                    .onItemOrFailure()
                    .call((adopted, failure) ->
                            Boolean.TRUE.equals(adopted) || hasOwnLink(feed) ? Steps.done() : offer(feed))
                    .map(adopted -> Optional.of(adopted ? Duration.ZERO : near ? WHILE_NEAR : AFTERWARDS));
        }
        if (feed.resourceId() == null && feed.approvalUrl() == null) {
            // The first is asked for at once: some banks need no approval, and a refusal should show before anyone
            // opens a link.
            return ask(bank, feed, new ReturnUrl(returnPage(), feed.id().value()))
                    .call(consent -> savePending(feed, consent, consent.started(), false))
                    .call(() -> feeds.changeLog(feed.id(), log -> log.succeeded(null)))
                    .replaceWith(Optional.of(Duration.ZERO));
        }
        int days = Math.min(RENEW_DAYS_BEFORE, bank.dialect().consentDays() / 2);
        boolean ending = feed.resourceId() == null
                || (feed.consentUntil() != null
                        && !LocalDate.now(clock).plusDays(days).isBefore(feed.consentUntil()));
        return (ending && !hasOwnLink(feed) ? offer(feed) : Steps.done()).replaceWith(Optional.empty());
    }

    /** Gives the feed an approval link. The consent that it has is used until the holder has approved the new one. */
    Uni<?> offer(Feed feed) {
        return feeds.offerApproval(feed, URI.create(linksStart + feed.id() + "." + Ids.secret()), linksStart);
    }

    /** Returns the feed whose approval link ends in that token. */
    Uni<Feed> byToken(String token) {
        Problem over = new Problem(
                404,
                "not_found",
                "This link has been used or replaced. Open the collection account to see whether it is read.");
        return feeds.get(new CollectionAccountId(token.replaceFirst("\\..*", "")))
                .onFailure(Problem.class)
                .transform(unknown -> over)
                .invoke(feed -> {
                    if (!Digests.same(String.valueOf(feed.approvalUrl()), linksStart + token)) {
                        throw over;
                    }
                });
    }

    /** Asks for a consent and its authorisation, unless another tab has just done so. Returns nothing if the holder has approved already, or need not. */
    Uni<Optional<PendingApproval>> begin(Feed feed, String token) {
        BankProfile bank = bankOf(feed);
        ReturnUrl back = new ReturnUrl(returnPage(), token);
        PendingConsent earlier = pending(feed);
        return (earlier == null
                        ? Steps.just(false)
                        : adoptIfApproved(bank, feed, earlier)
                                .onFailure(BankRefusal::isClear)
                                .recoverWithItem(false))
                .chain(adopted -> adopted
                        ? Steps.just(Optional.<PendingApproval>empty())
                        : justShown(earlier)
                                .map(shown -> Steps.just(Optional.of(shown)))
                                .orElseGet(() ->
                                        ask(bank, feed, back).chain(consent -> approvalOf(bank, feed, consent, back))));
    }

    /** Takes the code that the bank sent the holder back with, if any, and returns whether the feed now has the new consent. */
    Uni<Boolean> finish(Feed feed, String token, @Nullable String code) {
        BankProfile bank = bankOf(feed);
        PendingConsent pending = pending(feed);
        if (pending == null) {
            return Steps.just(false);
        }
        AuthorisationConnector.Holder holder = holder(feed, new ReturnUrl(returnPage(), token));
        return (code == null
                        ? Steps.done()
                        : authorisations(bank)
                                .finish(subject(bank, pending.id()), pending.authorisationId(), holder, code))
                .onFailure(BankRefusal::isClear)
                .recoverWithNull()
                .call(() -> pending.shown() == null || pending.shown().page() == null
                        ? Steps.done()
                        : save(
                                feed,
                                new PendingConsent(
                                        pending.id(),
                                        pending.authorisationId(),
                                        pending.validUntil(),
                                        pending.askedAt(),
                                        null)))
                .chain(() -> adoptIfApproved(bank, feed, pending));
    }

    private Optional<PendingApproval> justShown(@Nullable PendingConsent pending) {
        return pending == null
                        || pending.askedAt() == null
                        || clock.instant().isAfter(pending.askedAt().plus(PAGE_IS_FRESH))
                ? Optional.empty()
                : Optional.ofNullable(pending.shown());
    }

    private Uni<Optional<PendingApproval>> approvalOf(
            BankProfile bank, Feed feed, StatementConnector.Consent consent, ReturnUrl back) {
        if (consent.started() != null) {
            return savePending(feed, consent, consent.started(), true).replaceWith(Optional.of(consent.started()));
        }
        return adoptIfApproved(bank, feed, new PendingConsent(consent.id(), null, consent.validUntil(), null, null))
                .chain(adopted -> adopted
                        ? Steps.just(Optional.empty())
                        : authorisations(bank)
                                .startWith(subject(bank, consent.id()), holder(feed, back), List.of())
                                .map(sca -> new PendingApproval(sca.authorisationId(), sca.page()))
                                .call(started -> savePending(feed, consent, started, true))
                                .map(Optional::of));
    }

    private Uni<Boolean> adoptIfApproved(BankProfile bank, Feed feed, PendingConsent pending) {
        return statements(bank)
                .findAccount(bank, feed.request(), pending.id())
                .call(found -> Steps.ifPresent(
                        found,
                        resourceId -> feeds.adoptConsent(
                                feed,
                                vault.seal(pending.id(), feed.consentPurpose()),
                                resourceId,
                                pending.validUntil())))
                .map(Optional::isPresent)
                .onFailure(StatementConnector.ConsentEnded.class)
                .recoverWithUni(ended -> feeds.dropPendingConsent(feed)
                        .chain(() -> feed.resourceId() != null
                                ? Steps.done()
                                : feeds.changeLog(feed.id(), log -> log.tryFailed(ended, clock.instant())))
                        .replaceWith(false));
    }

    private Uni<StatementConnector.Consent> ask(BankProfile bank, Feed feed, ReturnUrl back) {
        return statements(bank).askForConsent(bank, feed.request(), LocalDate.now(clock), back);
    }

    private Uni<?> savePending(
            Feed feed, StatementConnector.Consent consent, @Nullable PendingApproval started, boolean shown) {
        return save(
                feed,
                new PendingConsent(
                        consent.id(),
                        started == null ? null : started.id(),
                        consent.validUntil(),
                        clock.instant(),
                        shown ? started : null));
    }

    private Uni<?> save(Feed feed, PendingConsent pending) {
        return feeds.savePendingConsent(feed, vault.seal(Json.write(pending), "pending-" + feed.consentPurpose()));
    }

    private @Nullable PendingConsent pending(Feed feed) {
        if (feed.sealedPendingConsent() != null) {
            return Json.read(
                    vault.open(feed.sealedPendingConsent(), "pending-" + feed.consentPurpose()), PendingConsent.class);
        }
        return feed.resourceId() != null || feed.sealedConsent() == null
                ? null
                : new PendingConsent(
                        vault.open(feed.sealedConsent(), feed.consentPurpose()), null, feed.consentUntil(), null, null);
    }

    private boolean hasOwnLink(Feed feed) {
        return String.valueOf(feed.approvalUrl()).startsWith(linksStart);
    }

    private URI returnPage() {
        return URI.create(linksStart + "return");
    }

    private BankProfile bankOf(Feed feed) {
        return banks.require(
                feed.request().mode(), requireNonNull(feed.request().bank()));
    }

    private static AuthorisationConnector.Holder holder(Feed feed, ReturnUrl back) {
        return new AuthorisationConnector.Holder(Psu.ofFeed(feed.request()), back, true);
    }

    private AuthorisationConnector.Subject subject(BankProfile bank, String consentId) {
        return new AuthorisationConnector.Subject(
                bank, "consent", statements(bank).resource(consentId));
    }

    private StatementConnector statements(BankProfile bank) {
        return connectors.of(StatementConnector.class, bank);
    }

    private AuthorisationConnector authorisations(BankProfile bank) {
        return connectors.of(AuthorisationConnector.class, bank);
    }
}
