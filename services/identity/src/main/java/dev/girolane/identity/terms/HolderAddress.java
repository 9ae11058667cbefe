package dev.girolane.identity.terms;

import dev.girolane.model.PostalAddress;
import dev.girolane.money.Country;
import jakarta.persistence.Embeddable;
import org.jspecify.annotations.Nullable;

/** A payout account's address as columns. All are null if it has none. */
@Embeddable
public class HolderAddress {
    private @Nullable String street;
    private @Nullable String buildingNumber;
    private @Nullable String postCode;
    private @Nullable String town;
    private @Nullable String country;

    protected HolderAddress() {}

    HolderAddress(PostalAddress address) {
        this.street = address.street();
        this.buildingNumber = address.buildingNumber();
        this.postCode = address.postCode();
        this.town = address.town();
        this.country = address.country().value();
    }

    @Nullable
    PostalAddress toAddress() {
        return town == null || country == null
                ? null
                : new PostalAddress(street, buildingNumber, postCode, town, new Country(country));
    }
}
