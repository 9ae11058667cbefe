package dev.girolane.collections.compat.stixbnk;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonAlias;
import com.fasterxml.jackson.annotation.JsonCreator;
import jakarta.validation.constraints.Size;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A shipping address, which may also be sent as one string. */
public record StixbnkAddress(
        @Nullable @Size(max = 255) String name,

        @JsonAlias({"address1", "address", "street"}) @Nullable @Size(max = 500)
        String line1,

        @JsonAlias("address2") @Nullable @Size(max = 255) String line2,

        @JsonAlias({"zip", "postcode"}) @Nullable @Size(max = 40)
        String postalCode,

        @Nullable @Size(max = 255) String city,
        @JsonAlias("region") @Nullable @Size(max = 255) String state,
        @Nullable @Size(max = 255) String country) {
    @JsonCreator(mode = JsonCreator.Mode.DELEGATING)
    public static StixbnkAddress ofText(String text) {
        return new StixbnkAddress(null, text, null, null, null, null, null);
    }

    List<String> lines() {
        return Stream.of(
                        name,
                        line1,
                        line2,
                        requireNonNullElse(postalCode, "") + " " + requireNonNullElse(city, ""),
                        state,
                        country)
                .filter(Objects::nonNull)
                .flatMap(String::lines)
                .map(String::strip)
                .filter(line -> !line.isEmpty())
                .toList();
    }

    @Override
    public String toString() {
        return "StixbnkAddress[hidden]";
    }
}
