package dev.girolane.model.customer;

import dev.girolane.model.PostalAddress;
import org.jilt.Builder;
import org.jilt.BuilderStyle;
import org.jspecify.annotations.Nullable;

/** What a merchant says of a customer. A part that is blank is absent. */
@Builder(style = BuilderStyle.STAGED, toBuilder = "from")
public record CustomerDetails(
        @Nullable String name,
        @Nullable String reference,
        @Nullable String email,
        @Nullable String phone,
        @Nullable PostalAddress address,
        @Nullable String vatId,
        @Nullable String locale) {
    public static final int LONGEST_NAME = 255;
    public static final int LONGEST_REFERENCE = 100;
    public static final int LONGEST_EMAIL = 254;
    public static final int LONGEST_PHONE = 50;
    public static final int LONGEST_VAT_ID = 50;
    public static final String LOCALE = "\\s*([A-Za-z]{2,3}([-_][A-Za-z0-9]{2,8}){0,3}\\s*)?";
    public static final CustomerDetails NONE =
            CustomerDetailsBuilder.customerDetails().build();

    public CustomerDetails {
        name = given(name);
        reference = given(reference);
        email = given(email);
        phone = given(phone);
        vatId = given(vatId);
        locale = locale == null ? null : given(locale.replace('_', '-'));
    }

    /** Takes from the others what is absent here. */
    public CustomerDetails or(CustomerDetails others) {
        return CustomerDetailsBuilder.customerDetails()
                .name(either(name, others.name))
                .reference(either(reference, others.reference))
                .email(either(email, others.email))
                .phone(either(phone, others.phone))
                .address(either(address, others.address))
                .vatId(either(vatId, others.vatId))
                .locale(either(locale, others.locale))
                .build();
    }

    /** Whether both have some part, and differ in it. */
    public boolean contradicts(CustomerDetails others) {
        return !or(others).equals(others.or(this));
    }

    @Override
    public String toString() {
        return "CustomerDetails[hidden]";
    }

    private static <T> @Nullable T either(@Nullable T first, @Nullable T second) {
        return first != null ? first : second;
    }

    private static @Nullable String given(@Nullable String text) {
        return text == null || text.isBlank() ? null : text.strip();
    }
}
