package dev.girolane.web.input;

import dev.girolane.model.PostalAddress;
import dev.girolane.money.Country;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Size;
import org.jspecify.annotations.Nullable;

/** A postal address as a request gives it, so that each wrong part is refused by its name. */
public record NewAddress(
        @Nullable @Size(max = PostalAddress.LONGEST_STREET) String street,

        @Nullable @Size(max = PostalAddress.LONGEST_BUILDING_NUMBER)
        String buildingNumber,

        @Nullable @Size(max = PostalAddress.LONGEST_POST_CODE)
        String postCode,

        @NotNull @Size(max = PostalAddress.LONGEST_TOWN) @Town
        String town,

        @NotNull Country country) {

    public static @Nullable PostalAddress toAddress(@Nullable NewAddress given) {
        return given == null
                ? null
                : new PostalAddress(given.street, given.buildingNumber, given.postCode, given.town, given.country);
    }

    @Override
    public String toString() {
        return "NewAddress[hidden]";
    }
}
