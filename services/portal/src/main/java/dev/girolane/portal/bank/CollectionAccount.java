package dev.girolane.portal.bank;

import com.fasterxml.jackson.annotation.JsonProperty;
import dev.girolane.model.feed.CollectionAccountStatus;
import dev.girolane.money.Iban;
import dev.girolane.portal.api.AddressFields;
import dev.girolane.portal.api.Api;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Currency;
import java.util.List;
import org.jspecify.annotations.Nullable;

public record CollectionAccount(
        String id,
        @Nullable String accountId,
        CollectionAccountStatus status,
        long tolerance,
        Instant createdAt,
        Iban iban,
        Currency currency,
        String holder,
        @Nullable String bic,
        @Nullable String bankgiro,
        @Nullable String psuId,
        @Nullable String psuCorporateId,
        String feed,
        @JsonProperty("default") boolean preferred,
        boolean reading,
        long autoReturnLimit,
        long openingBalance,
        LocalDate openingDate,
        boolean active,
        @Nullable AddressFields address,
        @Nullable String approvalUrl,
        @Nullable String bankConnectionId,
        boolean sendAutomatically) {
    public AddressFields addressOrBlank() {
        return address == null ? AddressFields.EMPTY : address;
    }

    /** Whether it is a merchant's or a reseller's. */
    public boolean isOwn() {
        return accountId != null;
    }

    public boolean isVerified() {
        return status == CollectionAccountStatus.VERIFIED;
    }

    /** Whether an EBICS connection serves it. One that is out of the user's reach counts as not linked. */
    public static boolean isLinked(Api api, String id) {
        return api.at("collection-accounts").all(CollectionAccount.class).stream()
                .anyMatch(account -> account.id().equals(id) && account.bankConnectionId() != null);
    }

    /** Those that are read. One that waits to be verified has no statement yet. */
    public static List<CollectionAccount> all(Api api) {
        return api.at("collection-accounts").all(CollectionAccount.class).stream()
                .filter(CollectionAccount::isVerified)
                .toList();
    }

    /** The address is a bank's word, so it is made a link only if it is a web page's. */
    public static @Nullable String webPage(@Nullable String url) {
        return url != null && url.matches("(?i)https?://.+") ? url : null;
    }

    public @Nullable String approvalPage() {
        return webPage(approvalUrl);
    }
}
