package dev.girolane.orders.partner.rules;

import org.jspecify.annotations.Nullable;

/** All that is known of the person and the company. */
public record Customer(
        String firstName,
        String lastName,
        String email,
        String phone,
        String legalName,
        TaxNumber taxNumber,
        Address address) {
    public record Address(String line1, @Nullable String line2, String city, String postcode, Market.Zone zone) {}

    public String name() {
        return firstName + " " + lastName;
    }

    public Customer erased() {
        return new Customer("", "", "", "", legalName, taxNumber, new Address("", null, "", "", address.zone()));
    }

    @Override
    public String toString() {
        return "Customer[hidden]";
    }
}
