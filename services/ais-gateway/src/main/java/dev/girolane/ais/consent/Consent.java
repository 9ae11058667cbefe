package dev.girolane.ais.consent;

import static java.util.Objects.requireNonNull;

import dev.girolane.bank.Psu;
import dev.girolane.bank.berlin.AccountWire;
import dev.girolane.bank.berlin.BerlinClient;
import dev.girolane.bank.berlin.Wire;
import dev.girolane.model.Mode;
import dev.girolane.model.id.AccountId;
import dev.girolane.money.Bic;
import java.net.URI;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jilt.Builder;
import org.jilt.BuilderStyle;
import org.jspecify.annotations.Nullable;

/**
 * A holder's leave to read their accounts.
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
        @Nullable AtBank atBank,
        Status status,
        List<Covered> accounts,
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

    /** @param page where its holder signs, if the bank started that itself */
    public record AtBank(String id, @Nullable URI page) {}

    public record Covered(
            String resourceId,
            @Nullable String iban,
            @Nullable String bban) {}

    public enum Right {
        DETAILS,
        BALANCES,
        TRANSACTIONS
    }

    String path() {
        return BASE + "/" + id;
    }

    String bankPath() {
        return "/v1/consents/" + BerlinClient.escape(requireNonNull(atBank).id());
    }

    /** It is valid through its last day, in UTC. */
    Instant end() {
        return terms.validUntil().plusDays(1).atStartOfDay().toInstant(ZoneOffset.UTC);
    }

    public boolean allows(Right right, Covered covered) {
        AccountWire.Access access = terms.access();
        if (access.allPsd2() != null || right == Right.DETAILS) {
            return true;
        }
        boolean withBalances = access.availableAccountsWithBalance() != null
                || "allAccountsWithBalances".equals(access.availableAccounts());
        List<Wire.AccountReference> named = right == Right.BALANCES ? access.balances() : access.transactions();
        return (right == Right.BALANCES && withBalances)
                || (named != null
                        && (named.isEmpty()
                                || named.stream()
                                        .anyMatch(one -> one.iban() != null
                                                ? one.iban().equals(covered.iban())
                                                : Objects.equals(one.bban(), covered.bban()))));
    }

    /** What another consent of the same holder has in common with this one. */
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

    /** Of two consents at the bank, the first stays. */
    Consent opened(AtBank opened, Psu as) {
        return atBank != null
                ? this
                : ConsentBuilder.from(this).psu(as).atBank(opened).build();
    }

    /** An ended one stays so, and a valid one does not go back. */
    Consent in(Status next) {
        boolean stays = status.isOver() || next == status || (status == Status.VALID && next.awaitsSignature());
        return stays
                ? this
                : ConsentBuilder.from(this).status(next).version(version + 1).build();
    }

    Consent covering(List<Covered> listed) {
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
