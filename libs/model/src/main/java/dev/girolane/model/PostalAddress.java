package dev.girolane.model;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.girolane.money.Country;
import dev.girolane.money.SepaText;
import org.jspecify.annotations.Nullable;

/** An address in the separate fields that ISO 20022 has for it. A part that is blank is absent. */
public record PostalAddress(
        @Nullable String street,
        @Nullable String buildingNumber,
        @Nullable String postCode,
        String town,
        Country country) {
    public static final int LONGEST_STREET = 70;
    public static final int LONGEST_BUILDING_NUMBER = 16;
    public static final int LONGEST_POST_CODE = 16;
    public static final int LONGEST_TOWN = 35;

    public PostalAddress {
        street = part("street", street, LONGEST_STREET);
        buildingNumber = part("building number", buildingNumber, LONGEST_BUILDING_NUMBER);
        postCode = part("post code", postCode, LONGEST_POST_CODE);
        town = requireNonNullElse(part("town", town, LONGEST_TOWN), "");
        if (!isTown(town)) {
            throw new IllegalArgumentException("must have a town that can be spelt in Latin letters");
        }
        requireNonNull(country, "an address needs its country");
    }

    /** A bank requires the town, so something must be left of it in the characters that banks carry. */
    public static boolean isTown(String text) {
        return SepaText.of(text, LONGEST_TOWN).chars().anyMatch(Character::isLetterOrDigit);
    }

    /** Returns it in the characters that every bank carries. */
    public PostalAddress spelledForBanks() {
        return new PostalAddress(
                spelled(street, LONGEST_STREET),
                spelled(buildingNumber, LONGEST_BUILDING_NUMBER),
                spelled(postCode, LONGEST_POST_CODE),
                SepaText.of(town, LONGEST_TOWN),
                country);
    }

    @Override
    public String toString() {
        return "PostalAddress[hidden]";
    }

    private static @Nullable String spelled(@Nullable String part, int longest) {
        return part == null ? null : SepaText.of(part, longest);
    }

    private static @Nullable String part(String name, @Nullable String given, int longest) {
        String text = given == null ? "" : given.strip();
        if (text.length() > longest) {
            throw new IllegalArgumentException("must have a " + name + " of at most " + longest + " characters");
        }
        return text.isEmpty() ? null : text;
    }
}
