package dev.girolane.collections.customer;

import dev.girolane.collections.core.customer.Customer;
import dev.girolane.model.customer.CustomerDetails;
import dev.girolane.model.customer.CustomerDetailsBuilder;
import dev.girolane.web.input.NewAddress;
import dev.girolane.web.input.RequestBody;
import dev.girolane.web.problem.Problem;
import jakarta.validation.Valid;
import jakarta.validation.constraints.Email;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Pattern;
import jakarta.validation.constraints.Size;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** A field that is given replaces the old value whole. Null or an empty text removes it, except that the name and the metadata then stay. */
public record CustomerChange(
        @Nullable @Size(max = CustomerDetails.LONGEST_NAME) String name,

        @Nullable @Size(max = CustomerDetails.LONGEST_REFERENCE)
        String reference,

        @Nullable @Email @Size(max = CustomerDetails.LONGEST_EMAIL)
        String email,

        @Nullable @Size(max = CustomerDetails.LONGEST_PHONE) String phone,
        @Nullable @Valid NewAddress address,

        @Nullable @Size(max = CustomerDetails.LONGEST_VAT_ID)
        String vatId,

        @Nullable @Pattern(regexp = CustomerDetails.LOCALE, message = NewCustomer.NOT_A_LOCALE)
        String locale,

        @Nullable @Size(max = 50, message = "must have at most 50 keys")
        Map<
                        @Size(min = 1, max = 40, message = "must have a key of 1 to 40 characters") String,
                        @NotNull @Size(max = 500) String>
                metadata)
        implements RequestBody {
    public CustomerChange {
        email = email == null ? null : email.strip();
    }

    /** @param given whether the request has a field of that name, be it null */
    Customer applyTo(Customer customer, Predicate<String> given) {
        if (name != null && name.isBlank()) {
            throw Problem.invalid("name", "must not be blank");
        }
        CustomerDetails old = customer.requireCurrent().details();
        return customer.with(
                CustomerDetailsBuilder.customerDetails()
                        .name(name == null ? old.name() : name)
                        .reference(given.test("reference") ? reference : old.reference())
                        .email(given.test("email") ? email : old.email())
                        .phone(given.test("phone") ? phone : old.phone())
                        .address(given.test("address") ? NewAddress.toAddress(address) : old.address())
                        .vatId(given.test("vat_id") ? vatId : old.vatId())
                        .locale(given.test("locale") ? locale : old.locale())
                        .build(),
                metadata == null ? customer.metadata() : metadata);
    }

    @Override
    public String toString() {
        return "CustomerChange[hidden]";
    }
}
