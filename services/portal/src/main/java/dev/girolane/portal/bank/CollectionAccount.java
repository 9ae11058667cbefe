package dev.girolane.portal.bank;

import com.fasterxml.jackson.annotation.JsonProperty;
import dev.girolane.money.Iban;
import dev.girolane.portal.api.AddressFields;
import dev.girolane.portal.api.Api;
import java.time.LocalDate;
import java.util.Currency;
import java.util.List;
import org.jspecify.annotations.Nullable;

public record CollectionAccount(
        String id,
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
        @Nullable String approvalUrl) {
    public AddressFields addressOrBlank() {
        return address == null ? AddressFields.EMPTY : address;
    }

    public static List<CollectionAccount> all(Api api) {
        return api.at("collection-accounts").all(CollectionAccount.class);
    }

    /** The address is a bank's word, so it is made a link only if it is a web page's. */
    public static @Nullable String webPage(@Nullable String url) {
        return url != null && url.matches("(?i)https?://.+") ? url : null;
    }

    public @Nullable String approvalPage() {
        return webPage(approvalUrl);
    }
}
