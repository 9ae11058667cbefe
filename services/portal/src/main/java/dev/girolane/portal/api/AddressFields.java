package dev.girolane.portal.api;

import org.jspecify.annotations.Nullable;

/** A postal address as the tag {@code address} asks for it. */
public record AddressFields(
        @Nullable String street,
        @Nullable String buildingNumber,
        @Nullable String postCode,
        @Nullable String town,
        @Nullable String country) {
    public static final AddressFields EMPTY = new AddressFields(null, null, null, null, null);

    /** Returns null if nothing was typed. Whether a part is missing is for the API to say. */
    public static @Nullable AddressFields of(Form form) {
        AddressFields typed = new AddressFields(
                form.optional("street"),
                form.optional("building_number"),
                form.optional("post_code"),
                form.optional("town"),
                form.optional("country"));
        return typed.equals(EMPTY) ? null : typed;
    }

    @Override
    public String toString() {
        return "AddressFields[hidden]";
    }
}
