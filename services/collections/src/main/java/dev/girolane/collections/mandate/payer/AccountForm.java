package dev.girolane.collections.mandate.payer;

import static java.util.Objects.requireNonNullElse;

import dev.girolane.collections.core.debit.Mandate;
import dev.girolane.collections.mandate.MandateRules;
import dev.girolane.model.PostalAddress;
import dev.girolane.money.Bic;
import dev.girolane.money.Country;
import dev.girolane.money.Iban;
import dev.girolane.tables.imports.CustomerCells;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The form in which a payer names an account, as it was typed.
 *
 * @param faults the names of the fields that are wrong
 */
public record AccountForm(Map<String, String> typed, Set<String> faults) {
    static final AccountForm EMPTY = new AccountForm(Map.of(), Set.of());

    private static final List<String> ADDRESS = List.of("street", "post_code", "town", "country");
    private static final List<String> FIELDS = Stream.concat(
                    Stream.of("holder", "iban", "bic", "email", "agreed"), ADDRESS.stream())
            .toList();
    private static final int LONGEST = 300;

    /** @param debtor none if the form has any fault */
    record Reading(
            AccountForm form,
            Mandate.@Nullable Debtor debtor,
            @Nullable String email) {}

    static AccountForm sent(Function<String, @Nullable String> fields) {
        return new AccountForm(
                FIELDS.stream().collect(Collectors.toMap(Function.identity(), name -> {
                    String text = requireNonNullElse(fields.apply(name), "")
                            .replaceAll("\\p{Cc}", " ")
                            .strip();
                    return text.substring(0, Math.min(text.length(), LONGEST));
                })),
                Set.of());
    }

    /** Has what the merchant already knows. */
    static AccountForm toSign(Parties parties) {
        Mandate.Debtor known = parties.mandate().debtor();
        PostalAddress address = known == null ? null : known.address();
        Map<String, String> typed = new HashMap<>();
        typed.put(
                "holder",
                known == null ? requireNonNullElse(parties.customer().details().name(), "") : known.holder());
        if (known != null) {
            typed.put("iban", known.iban().printed());
            typed.put("bic", Objects.toString(known.bic(), ""));
        }
        if (address != null) {
            typed.put(
                    "street",
                    (requireNonNullElse(address.street(), "") + " " + requireNonNullElse(address.buildingNumber(), ""))
                            .strip());
            typed.put("post_code", requireNonNullElse(address.postCode(), ""));
            typed.put("town", address.town());
            typed.put("country", address.country().value());
        }
        return new AccountForm(typed, Set.of());
    }

    public String value(String name) {
        return typed.getOrDefault(name, "");
    }

    public boolean isWrong(String name) {
        return faults.contains(name);
    }

    /** Whether the fields that few payers need have anything to show. */
    public boolean usesAddress() {
        return Stream.concat(ADDRESS.stream(), Stream.of("bic"))
                .anyMatch(name -> isWrong(name) || !value(name).isEmpty());
    }

    /** @param terms the digest of the text that must have been agreed to */
    Reading read(Iban creditor, String terms, boolean needsEmail) {
        Set<String> wrong = new HashSet<>();
        Iban iban = required("iban", Iban::new, wrong);
        if (iban != null && (!MandateRules.isInSepa(iban) || iban.equals(creditor))) {
            wrong.add("iban");
        }
        boolean abroad = iban != null && !wrong.contains("iban") && MandateRules.needsAddress(iban, creditor);
        Bic bic = abroad || !value("bic").isEmpty() ? required("bic", Bic::new, wrong) : null;
        PostalAddress address =
                abroad || ADDRESS.stream().anyMatch(name -> !value(name).isEmpty()) ? address(wrong) : null;
        String email = needsEmail ? required("email", CustomerCells::email, wrong) : null;
        check("holder", MandateRules::isHolder, wrong);
        check("agreed", terms::equals, wrong);
        return new Reading(
                new AccountForm(typed, wrong),
                iban == null || !wrong.isEmpty() ? null : new Mandate.Debtor(value("holder"), iban, bic, address),
                email);
    }

    private @Nullable PostalAddress address(Set<String> wrong) {
        check("street", street -> !street.isEmpty() && street.length() <= PostalAddress.LONGEST_STREET, wrong);
        check("post_code", code -> code.length() <= PostalAddress.LONGEST_POST_CODE, wrong);
        check("town", town -> town.length() <= PostalAddress.LONGEST_TOWN && PostalAddress.isTown(town), wrong);
        Country country = required("country", Country::new, wrong);
        return country == null || !Collections.disjoint(wrong, ADDRESS)
                ? null
                : new PostalAddress(value("street"), null, value("post_code"), value("town"), country);
    }

    private void check(String name, Predicate<String> rule, Set<String> wrong) {
        if (!rule.test(value(name))) {
            wrong.add(name);
        }
    }

    private <T> @Nullable T required(String name, Function<String, T> parser, Set<String> wrong) {
        try {
            return parser.apply(value(name));
        } catch (IllegalArgumentException invalid) {
            wrong.add(name);
            return null;
        }
    }

    @Override
    public String toString() {
        return "AccountForm" + faults;
    }
}
