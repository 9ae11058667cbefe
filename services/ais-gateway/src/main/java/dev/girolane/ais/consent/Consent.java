package dev.girolane.ais.consent;

import static java.util.Objects.requireNonNull;

import dev.girolane.ais.connector.ConsentConnector;
import dev.girolane.bank.Psu;
import dev.girolane.bank.berlin.AccountWire;
import dev.girolane.bank.berlin.Wire;
import dev.girolane.model.Mode;
import dev.girolane.model.id.AccountId;
import dev.girolane.money.Bic;
import java.net.URI;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jilt.Builder;
import org.jilt.BuilderStyle;
import org.jspecify.annotations.Nullable;

/**
 * An account holder's permission to read their accounts.
 *
 * @param atBank absent until the bank has it
 * @param accounts as the bank listed them once it was valid
 */
@Builder(style = BuilderStyle.STAGED, toBuilder = "from")
public record Consent(
        String id,
        AccountId account,
        Mode mode,
        Bic bank,
        String fingerprint,
        AccountWire.NewConsent terms,
        Psu psu,
        @Nullable URI redirectUri,
        @Nullable URI nokRedirectUri,
        ConsentConnector.@Nullable Opened atBank,
        Status status,
        List<CoveredAccount> accounts,
        boolean warned,
        long version,
        Instant createdAt) {

    static final String BASE = "/psd2/consent/v1/consents";

    public enum Status {
        RECEIVED("received"),
        PARTIALLY_AUTHORISED("partiallyAuthorised"),
        VALID("valid"),
        REJECTED("rejected"),
        REVOKED("revokedByPsu"),
        EXPIRED("expired"),
        TERMINATED("terminatedByTpp");

        private final String wire;

        Status(String wire) {
            this.wire = wire;
        }

        static Optional<Status> read(@Nullable String wire) {
            return Stream.of(values())
                    .filter(status -> status.wire.equals(wire))
                    .findFirst();
        }

        public String wire() {
            return wire;
        }

        public boolean awaitsSignature() {
            return this == RECEIVED || this == PARTIALLY_AUTHORISED;
        }

        boolean isOver() {
            return !awaitsSignature() && this != VALID;
        }
    }

    public record CoveredAccount(
            String resourceId,
            @Nullable String iban,
            @Nullable String bban) {
        boolean is(Wire.AccountReference other) {
            return other.iban() != null
                    ? other.iban().equals(iban)
                    : other.bban() != null && other.bban().equals(bban);
        }
    }

    public enum Right {
        DETAILS,
        BALANCES,
        TRANSACTIONS
    }

    String path() {
        return BASE + "/" + id;
    }

    public String bankId() {
        return requireNonNull(atBank).id();
    }

    /** Returns the status of its one authorisation. A consent that ended before it listed any account was never signed. */
    String scaStatus() {
        return status.awaitsSignature() ? "started" : accounts.isEmpty() && status.isOver() ? "failed" : "finalised";
    }

    /** Returns when the consent expires: at the end of its last day, in UTC. */
    Instant end() {
        return terms.validUntil().plusDays(1).atStartOfDay().toInstant(ZoneOffset.UTC);
    }

    public boolean allows(Right right, CoveredAccount covered) {
        AccountWire.Access access = terms.access();
        boolean allBalances = access.availableAccountsWithBalance() != null
                || "allAccountsWithBalances".equals(access.availableAccounts());
        if (access.allPsd2() != null || right == Right.DETAILS || (right == Right.BALANCES && allBalances)) {
            return true;
        }
        List<Wire.AccountReference> named = right == Right.BALANCES ? access.balances() : access.transactions();
        return named != null && (named.isEmpty() || named.stream().anyMatch(covered::is));
    }

    /** Which of the holder's cards it covers is left to the bank, which alone can tell a card by its masked number. */
    public boolean allowsCards(Right right) {
        AccountWire.Access access = terms.access();
        Stream<List<Wire.AccountReference>> lists = switch (right) {
            case DETAILS -> lists();
            case BALANCES -> Stream.ofNullable(access.balances());
            case TRANSACTIONS -> Stream.ofNullable(access.transactions());
        };
        return access.allPsd2() != null
                || (right == Right.DETAILS && lists().findAny().isEmpty())
                || lists.anyMatch(named -> named.isEmpty() || named.stream().anyMatch(one -> one.maskedPan() != null));
    }

    boolean namesOnlyCards() {
        List<Wire.AccountReference> named = lists().flatMap(List::stream).toList();
        return !named.isEmpty() && named.stream().allMatch(one -> one.maskedPan() != null);
    }

    private Stream<List<Wire.AccountReference>> lists() {
        AccountWire.Access access = terms.access();
        return Stream.of(access.accounts(), access.balances(), access.transactions())
                .filter(Objects::nonNull);
    }

    /** Returns the keys by which another consent of the same holder is recognised: their PSU id, or else their accounts. */
    Stream<String> holder() {
        return psu.id() != null
                ? Stream.of("id " + psu.id() + " " + psu.corporateId())
                : accounts.stream()
                        .map(one -> "account "
                                + Stream.of(one.iban(), one.bban(), one.resourceId())
                                        .filter(Objects::nonNull)
                                        .findFirst()
                                        .orElseThrow());
    }

    /** Records the bank's consent. If a race made two at the bank, the first is kept. */
    Consent opened(ConsentConnector.Opened opened, Psu as) {
        return atBank != null
                ? this
                : ConsentBuilder.from(this).psu(as).atBank(opened).build();
    }

    /** Changes the status, unless the consent has ended or would go from valid back to unsigned. */
    Consent in(Status next) {
        boolean stays = status.isOver() || next == status || (status == Status.VALID && next.awaitsSignature());
        return stays
                ? this
                : ConsentBuilder.from(this).status(next).version(version + 1).build();
    }

    AccountWire.ConsentDetails details(Optional<LocalDate> lastUsed) {
        LocalDate lastAction = lastUsed.orElse(LocalDate.ofInstant(createdAt, ZoneOffset.UTC));
        return new AccountWire.ConsentDetails(
                terms.access(),
                terms.recurringIndicator(),
                terms.validUntil(),
                terms.frequencyPerDay(),
                lastAction,
                status.wire());
    }

    Consent covering(List<CoveredAccount> listed) {
        return ConsentBuilder.from(this).accounts(listed).build();
    }

    Consent warnedOfExpiry() {
        return warned || status != Status.VALID
                ? this
                : ConsentBuilder.from(this).warned(true).version(version + 1).build();
    }

    @Override
    public String toString() {
        return "Consent[" + id + "]";
    }
}
