package dev.girolane.pis.ebics;

import dev.girolane.ebics.BankKeys;
import dev.girolane.ebics.CustomerData;
import dev.girolane.ebics.Hashes;
import dev.girolane.ebics.OrderKind;
import dev.girolane.ebics.OrderName;
import dev.girolane.ebics.Signing;
import dev.girolane.ebics.Version;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jilt.Builder;
import org.jilt.BuilderStyle;
import org.jspecify.annotations.Nullable;

/** The part of a connection that only EBICS has. */
@Schema(name = "EbicsConnection")
@Builder(style = BuilderStyle.STAGED)
public record EbicsView(
        EbicsConnection.Status status,
        String hostId,
        String partnerId,
        String userId,
        String country,
        Signing signature,
        int sendIntervalSeconds,
        int debitDaysAhead,

        @Schema(description = "Every kind of order, under the name that is sent to the bank.")
        List<Order> orders,

        @Schema(description = "Those that the bank lists for this user's customer.")
        List<CustomerData.Account> accounts,

        @Schema(description = "New keys have been sent, and the bank has not yet shown that it uses them.")
        boolean keyChangePending,

        @Schema(description = "The bank has offered keys whose hashes are yet to be confirmed.")
        boolean bankKeysToConfirm,

        @Nullable Version version,
        @Nullable Instant keysExpireAt,

        @Schema(description = "Of the bank's confirmed keys.") @Nullable
        KeyHashes bankKeys,

        @Nullable Instant statementsReadAt,
        @Nullable Instant nextReadAt,

        @Schema(description = "What went wrong in the last round of downloads.") @Nullable
        String lastError,

        @Nullable Instant lastErrorAt) {
    @Schema(name = "EbicsOrder")
    public record Order(
            OrderKind kind,
            String name,

            @Schema(description = "Whether Girolane downloads it, or would upload it.")
            boolean used,

            @Schema(description = "Null if the bank does not say.") @Nullable
            Boolean permitted,

            @Schema(description = "Of an upload: E signs alone, A and B with another, and T not at all.") @Nullable
            String signatureClass) {}

    @Schema(name = "EbicsKeyHashes")
    public record KeyHashes(String authenticationHash, String encryptionHash) {}

    public static EbicsView of(EbicsConnection connection) {
        EbicsConnection.Contract contract = connection.contract();
        EbicsConnection.Reading reading = connection.reading();
        CustomerData customer = connection.customer();
        BankKeys bank = connection.bankKeys();
        List<OrderName> downloads =
                connection.downloads().stream().map(connection::order).toList();
        boolean ofCertificates = connection.version() == Version.H005;
        return EbicsViewBuilder.ebicsView()
                .status(connection.status())
                .hostId(contract.hostId())
                .partnerId(contract.partnerId())
                .userId(contract.userId())
                .country(contract.country())
                .signature(contract.signing())
                .sendIntervalSeconds(contract.sendIntervalSeconds())
                .debitDaysAhead(contract.debitDaysAhead())
                .orders(Stream.of(OrderKind.values())
                        .map(kind -> new Order(
                                kind,
                                connection.order(kind).label(),
                                kind.isUpload() || downloads.contains(connection.order(kind)),
                                customer == null
                                        ? null
                                        : connection.permission(kind).isPresent(),
                                connection
                                        .permission(kind)
                                        .map(CustomerData.Permission::signatureClass)
                                        .orElse(null)))
                        .toList())
                .accounts(customer == null ? List.of() : customer.accounts())
                .keyChangePending(connection.keyChangePending())
                .bankKeysToConfirm(connection.offeredKeys() != null)
                .version(connection.version())
                .keysExpireAt(connection.keysExpireAt())
                .bankKeys(
                        bank == null
                                ? null
                                : new KeyHashes(
                                        Hashes.printed(bank.authentication().hash(ofCertificates)),
                                        Hashes.printed(bank.encryption().hash(ofCertificates))))
                .statementsReadAt(reading.statementsReadAt())
                .nextReadAt(connection.isUsable() ? reading.nextAt() : null)
                .lastError(reading.lastError())
                .lastErrorAt(reading.lastErrorAt())
                .build();
    }
}
