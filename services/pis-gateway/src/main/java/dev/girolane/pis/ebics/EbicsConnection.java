package dev.girolane.pis.ebics;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.girolane.ebics.BankKeys;
import dev.girolane.ebics.CountryProfile;
import dev.girolane.ebics.CustomerData;
import dev.girolane.ebics.OrderKind;
import dev.girolane.ebics.OrderName;
import dev.girolane.ebics.Session;
import dev.girolane.ebics.Signing;
import dev.girolane.ebics.Subscriber;
import dev.girolane.ebics.Version;
import dev.girolane.model.Mode;
import dev.girolane.model.id.AccountId;
import dev.girolane.model.id.BankConnectionId;
import dev.girolane.money.Bic;
import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jilt.Builder;
import org.jilt.BuilderStyle;
import org.jilt.Opt;
import org.jspecify.annotations.Nullable;

/**
 * One EBICS user at one bank, without its private keys.
 *
 * @param owner none for the operator
 * @param version known once the bank has been asked
 * @param offeredKeys the bank's, until their hashes are confirmed
 * @param customer absent if the bank does not tell
 */
@Builder(style = BuilderStyle.STAGED, toBuilder = "from")
public record EbicsConnection(
        BankConnectionId id,
        Mode mode,
        Bic bic,
        String name,
        String url,
        boolean enabled,
        int readIntervalSeconds,
        Contract contract,
        Status status,
        Delivery signatureKey,
        Delivery otherKeys,
        Reading reading,
        Instant createdAt,
        @Nullable AccountId owner,
        @Nullable Version version,
        @Opt boolean hashesCertificates,
        @Nullable BankKeys bankKeys,
        @Nullable BankKeys offeredKeys,
        @Nullable CustomerData customer,
        @Nullable Instant keysExpireAt,
        @Opt boolean keyChangePending) {
    private static final Set<OrderKind> USUAL_DOWNLOADS =
            Set.of(OrderKind.TRANSFER_STATUS, OrderKind.DEBIT_STATUS, OrderKind.CAMT_053, OrderKind.PROTOCOL);

    @Schema(name = "EbicsStatus")
    public enum Status {
        NEW,
        AWAITING_ACTIVATION,
        AWAITING_CONFIRMATION,
        ACTIVE,
        SUSPENDED
    }

    /** Whether the bank has had INI, or HIA. It takes each only once, so after a lost answer a refusal means that it has. */
    public enum Delivery {
        NOT_SENT,
        PERHAPS_SENT,
        SENT
    }

    /**
     * What was agreed with the bank.
     *
     * @param version absent for the newest that both speak
     * @param orders in place of the country's
     * @param downloads absent for all that the bank permits
     */
    @Builder(style = BuilderStyle.STAGED, toBuilder = "from")
    public record Contract(
            String hostId,
            String partnerId,
            String userId,
            String country,
            Signing signing,
            Map<OrderKind, OrderName> orders,
            int sendIntervalSeconds,
            int debitDaysAhead,
            @Nullable Version version,
            @Nullable Set<OrderKind> downloads) {}

    /**
     * @param statementsReadAt the start of the last round that fetched all statements
     * @param checkedAt when statements were last asked for by date
     * @param askedDays which the next round asks for again
     */
    @Builder(style = BuilderStyle.STAGED, toBuilder = "from")
    public record Reading(
            @Opt int failures,
            @Nullable Instant nextAt,
            @Nullable Instant statementsReadAt,
            @Nullable Instant checkedAt,
            Session.@Nullable Days askedDays,
            @Nullable String lastError,
            @Nullable Instant lastErrorAt) {}

    public boolean isUsable() {
        return enabled && status == Status.ACTIVE;
    }

    Subscriber subscriber() {
        return new Subscriber(
                requireNonNull(version),
                contract.hostId(),
                contract.partnerId(),
                contract.userId(),
                CountryProfile.of(contract.country()).certificates(),
                hashesCertificates);
    }

    /** The owner's word counts first, then the bank's own spelling, and then the country's. */
    public OrderName order(OrderKind kind) {
        OrderName usual = agreed(kind);
        return contract.orders().containsKey(kind) || usual.service() == null
                ? usual
                : permission(kind).map(CustomerData.Permission::order).orElse(usual);
    }

    public Optional<CustomerData.Permission> permission(OrderKind kind) {
        return Optional.ofNullable(customer).flatMap(data -> data.permitting(agreed(kind), kind.isUpload()));
    }

    /** Some countries have one order for two kinds, which is asked once. */
    public List<OrderKind> downloads() {
        Set<OrderName> asked = new HashSet<>();
        return Stream.of(OrderKind.values())
                .filter(kind -> !kind.isUpload() && isWanted(kind) && asked.add(order(kind)))
                .toList();
    }

    EbicsConnection with(UnaryOperator<Reading> change) {
        return EbicsConnectionBuilder.from(this).reading(change.apply(reading)).build();
    }

    /** If no statement is permitted, camt.053 is asked for all the same, so that the bank's refusal shows. */
    private boolean isWanted(OrderKind kind) {
        if (contract.downloads() != null) {
            return contract.downloads().contains(kind);
        }
        if (customer == null || contract.orders().containsKey(kind)) {
            return USUAL_DOWNLOADS.contains(kind) || contract.orders().containsKey(kind);
        }
        boolean onlyMt940 = permission(OrderKind.CAMT_053).isEmpty()
                && permission(OrderKind.MT940).isPresent();
        return kind == OrderKind.MT940
                ? onlyMt940
                : kind == OrderKind.CAMT_053
                        ? !onlyMt940
                        : kind == OrderKind.PROTOCOL || permission(kind).isPresent();
    }

    private OrderName agreed(OrderKind kind) {
        Version spoken = requireNonNullElse(version, Version.H005);
        OrderName own = contract.orders().get(kind);
        OrderName given = own == null ? null : own.in(spoken);
        return given == null || given.label().isEmpty()
                ? CountryProfile.of(contract.country()).name(kind, spoken)
                : given;
    }
}
