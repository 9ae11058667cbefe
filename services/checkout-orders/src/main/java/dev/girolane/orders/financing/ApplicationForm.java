package dev.girolane.orders.financing;

import dev.girolane.model.json.Json;
import dev.girolane.model.order.AddressBuilder;
import dev.girolane.model.order.FinancedOrderView.Address;
import dev.girolane.model.order.FinancedOrderView.Applicant;
import dev.girolane.money.Country;
import dev.girolane.orders.financing.rules.OrgNumber;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What the customer has typed, by the names of the form's fields. */
record ApplicationForm(Map<String, String> typed) {
    static final String ORG_NUMBER = "org_number";
    static final String ELSEWHERE = "ship_elsewhere";
    static final String BILLING = "billing_";
    static final String SHIPPING = "shipping_";

    /** The fields of an address, in the order of its record. */
    enum Part {
        FIRST_NAME("text", "given-name", Address::firstName),
        LAST_NAME("text", "family-name", Address::lastName),
        EMAIL("email", "email", Address::email),
        PHONE("tel", "tel", Address::phone),
        COMPANY("text", "organization", Address::company),
        ADDRESS("text", "address-line1", Address::address),
        ADDRESS2("text", "address-line2", Address::address2),
        POSTAL_CODE("text", "postal-code", Address::postalCode),
        CITY("text", "address-level2", Address::city);

        final String type;
        final String autocomplete;

        @SuppressWarnings("ImmutableEnumChecker") // An accessor holds no state.
        private final Function<Address, String> of;

        Part(String type, String autocomplete, Function<Address, String> of) {
            this.type = type;
            this.autocomplete = autocomplete;
            this.of = of;
        }

        boolean accepts(String value) {
            return isText(value)
                    && switch (this) {
                        case EMAIL ->
                            value.matches(
                                    "[\\p{L}\\p{N}_+'%-]+(\\.[\\p{L}\\p{N}_+'%-]+)*@([\\p{L}\\p{N}-]+\\.)+[\\p{L}\\p{N}-]{2,}");
                        case PHONE -> value.replaceAll("[^0-9]", "").length() >= 6;
                        case ADDRESS2 -> true;
                        default -> !value.isEmpty();
                    };
        }
    }

    static ApplicationForm of(@Nullable Applicant applicant, @Nullable Integer months) {
        Map<String, String> typed = new HashMap<>(Map.of("months", Objects.toString(months, "")));
        if (applicant != null) {
            typed.put(ORG_NUMBER, applicant.orgNumber());
            boolean elsewhere = !applicant.shipping().equals(applicant.billing());
            typed.put(ELSEWHERE, elsewhere ? "on" : "");
            for (Part part : Part.values()) {
                typed.put(BILLING + Json.name(part), part.of.apply(applicant.billing()));
                typed.put(SHIPPING + Json.name(part), elsewhere ? part.of.apply(applicant.shipping()) : "");
            }
        }
        return new ApplicationForm(typed);
    }

    static boolean isText(String value) {
        return value.length() <= 255
                && value.codePoints()
                        .noneMatch(point ->
                                Character.isISOControl(point) || Character.getType(point) == Character.SURROGATE);
    }

    String get(String name) {
        return typed.getOrDefault(name, "").strip();
    }

    boolean shipsElsewhere() {
        return !get(ELSEWHERE).isEmpty();
    }

    /** The names of the fields that must be mended. */
    Set<String> faults(Country country) {
        Set<String> faults = new HashSet<>();
        if (OrgNumber.read(get(ORG_NUMBER), country).isEmpty()) {
            faults.add(ORG_NUMBER);
        }
        for (String prefix : shipsElsewhere() ? List.of(BILLING, SHIPPING) : List.of(BILLING)) {
            Stream.of(Part.values())
                    .filter(part -> !part.accepts(get(prefix + Json.name(part))))
                    .forEach(part -> faults.add(prefix + Json.name(part)));
        }
        return faults;
    }

    /** Reads the applicant from a form that has no faults. */
    Applicant applicant(Country country) {
        return new Applicant(
                OrgNumber.read(get(ORG_NUMBER), country).orElseThrow(),
                address(BILLING, country),
                address(shipsElsewhere() ? SHIPPING : BILLING, country));
    }

    private Address address(String prefix, Country country) {
        Function<Part, String> value = part -> get(prefix + Json.name(part));
        return AddressBuilder.address()
                .firstName(value.apply(Part.FIRST_NAME))
                .lastName(value.apply(Part.LAST_NAME))
                .email(value.apply(Part.EMAIL))
                .phone(value.apply(Part.PHONE))
                .company(value.apply(Part.COMPANY))
                .address(value.apply(Part.ADDRESS))
                .address2(value.apply(Part.ADDRESS2))
                .postalCode(value.apply(Part.POSTAL_CODE))
                .city(value.apply(Part.CITY))
                .country(country)
                .build();
    }

    @Override
    public String toString() {
        return "ApplicationForm[hidden]";
    }
}
