package dev.girolane.tables.imports;

import static java.util.Objects.requireNonNullElse;

import dev.girolane.model.PostalAddress;
import dev.girolane.model.customer.CustomerDetails;
import dev.girolane.model.customer.CustomerDetailsBuilder;
import dev.girolane.model.customer.CustomerRows;
import dev.girolane.money.Country;
import dev.girolane.money.Iban;
import dev.girolane.tables.Headings;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the cells of a row that describe its customer. */
public final class CustomerCells {
    private static final String ATOM = "[\\p{L}\\p{Nd}!#$%&'*+/=?^_`{|}~-]+";
    private static final String LABEL = "[\\p{L}\\p{Nd}]([\\p{L}\\p{Nd}-]{0,61}[\\p{L}\\p{Nd}])?";
    private static final Pattern EMAIL =
            Pattern.compile("(?=[^@]{1,64}@)" + ATOM + "(\\." + ATOM + ")*@" + LABEL + "(\\." + LABEL + ")+");
    private static final Set<String> TOTALS = Set.of(
            "total", "totals", "sum", "subtotal", "grandtotal", "summe", "gesamt", "gesamtsumme", "totaal", "totale");

    private CustomerCells() {}

    public static CustomerRows.Given read(ImportRow row) {
        CustomerDetails details = CustomerDetailsBuilder.customerDetails()
                .reference(row.text(Field.REFERENCE, CustomerDetails.LONGEST_REFERENCE))
                .name(name(row))
                .email(row.parse(Field.EMAIL, CustomerCells::email))
                .phone(row.text(Field.PHONE, CustomerDetails.LONGEST_PHONE))
                .address(address(row))
                .vatId(row.text(Field.VAT_ID, CustomerDetails.LONGEST_VAT_ID))
                .locale(row.parse(Field.LOCALE, PlaceNames::locale))
                .build();
        Iban iban = row.parse(Field.IBAN, Iban::new);
        String known = details.reference() != null ? details.reference() : details.name();
        if (known == null && row.isSound()) {
            row.fault("has neither a customer's name nor a number");
        } else if (known != null
                && TOTALS.contains(Headings.fold(known))
                && (details.reference() == null || details.name() == null)
                && details.email() == null) {
            row.fault("looks like a total, and not like a customer. Remove it");
        }
        return new CustomerRows.Given(row.line(), details, iban);
    }

    /** A firm's name comes before its contact's. Beside a first name, a column that is just called Name holds the surname. */
    private static @Nullable String name(ImportRow row) {
        String company = row.text(Field.COMPANY, CustomerDetails.LONGEST_NAME);
        String plain = row.text(Field.NAME, CustomerDetails.LONGEST_NAME);
        String first = row.text(Field.FIRST_NAME, CustomerDetails.LONGEST_NAME);
        String last = row.text(Field.LAST_NAME, CustomerDetails.LONGEST_NAME);
        boolean whole =
                plain != null && ((first != null && last != null) || hasWord(plain, first) || hasWord(plain, last));
        String name = company != null
                ? company
                : whole
                        ? plain
                        : Stream.of(first, plain, last).filter(Objects::nonNull).collect(Collectors.joining(" "));
        if (name != null && name.length() > CustomerDetails.LONGEST_NAME) {
            row.fault("has a name of more than " + CustomerDetails.LONGEST_NAME + " characters");
        }
        return name;
    }

    private static boolean hasWord(String name, @Nullable String word) {
        return word != null && (" " + name.replace(',', ' ') + " ").contains(" " + word + " ");
    }

    public static String email(String text) {
        if (text.length() > CustomerDetails.LONGEST_EMAIL
                || !EMAIL.matcher(text).matches()) {
            throw new IllegalArgumentException("must be one e-mail address");
        }
        return text;
    }

    private static @Nullable PostalAddress address(ImportRow row) {
        String street = row.text(Field.STREET, PostalAddress.LONGEST_STREET);
        String number = row.text(Field.BUILDING_NUMBER, PostalAddress.LONGEST_BUILDING_NUMBER);
        String postCode = row.text(Field.POST_CODE, PostalAddress.LONGEST_POST_CODE);
        String town = row.text(Field.TOWN, PostalAddress.LONGEST_TOWN);
        Country country = row.has(Field.COUNTRY) ? row.parse(Field.COUNTRY, PlaceNames::country) : row.usualCountry();
        if (street == null && postCode == null && town == null) {
            return null;
        }
        if (country == null) {
            row.warn("Addresses without a country were left out. To keep them, add a column for it, or country=DE.");
            return null;
        }
        try {
            return new PostalAddress(street, number, postCode, requireNonNullElse(town, ""), country);
        } catch (IllegalArgumentException noTown) {
            row.warn("Addresses without a town that can be spelt in Latin letters were left out.");
            return null;
        }
    }
}
