package dev.girolane.collections.customer;

import dev.girolane.model.customer.CustomerDetails;
import dev.girolane.model.customer.CustomerDetailsBuilder;
import dev.girolane.web.input.NewAddress;
import dev.girolane.web.input.RequestBody;
import jakarta.validation.Valid;
import jakarta.validation.constraints.Email;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Pattern;
import jakarta.validation.constraints.Size;
import java.util.Map;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

@Schema(name = "NewCustomerRecord")
public record NewCustomer(
        @NotBlank @Size(max = CustomerDetails.LONGEST_NAME) String name,

        @Schema(description = "Your own number for it, which no other customer of yours has.")
        @Nullable
        @Size(max = CustomerDetails.LONGEST_REFERENCE)
        String reference,

        @Nullable @Email @Size(max = CustomerDetails.LONGEST_EMAIL)
        String email,

        @Nullable @Size(max = CustomerDetails.LONGEST_PHONE) String phone,
        @Nullable @Valid NewAddress address,

        @Nullable @Size(max = CustomerDetails.LONGEST_VAT_ID)
        String vatId,

        @Nullable @Pattern(regexp = CustomerDetails.LOCALE, message = NOT_A_LOCALE)
        String locale,

        @Nullable @Size(max = 50, message = "must have at most 50 keys")
        Map<
                        @Size(min = 1, max = 40, message = "must have a key of 1 to 40 characters") String,
                        @NotNull @Size(max = 500) String>
                metadata)
        implements RequestBody {
    static final String NOT_A_LOCALE = "must be a language tag, such as de or de-AT";

    public NewCustomer {
        email = email == null ? null : email.strip();
    }

    CustomerDetails details() {
        return CustomerDetailsBuilder.customerDetails()
                .name(name)
                .reference(reference)
                .email(email)
                .phone(phone)
                .address(NewAddress.toAddress(address))
                .vatId(vatId)
                .locale(locale)
                .build();
    }

    @Override
    public String toString() {
        return "NewCustomer[hidden]";
    }
}
