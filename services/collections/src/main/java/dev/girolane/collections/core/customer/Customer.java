package dev.girolane.collections.core.customer;

import dev.girolane.model.Mode;
import dev.girolane.model.customer.CustomerDetails;
import dev.girolane.model.customer.CustomerDetailsBuilder;
import dev.girolane.model.customer.CustomerView;
import dev.girolane.model.customer.CustomerViewBuilder;
import dev.girolane.model.id.AccountId;
import dev.girolane.model.id.CustomerId;
import dev.girolane.web.problem.Problem;
import java.time.Instant;
import java.util.Map;
import org.jilt.Builder;
import org.jilt.BuilderStyle;
import org.jspecify.annotations.Nullable;

/** Someone whom a merchant bills. Each change gives the next version. */
@Builder(style = BuilderStyle.STAGED, toBuilder = "from")
public record Customer(
        CustomerId id,
        AccountId account,
        Mode mode,
        long version,
        CustomerDetails details,
        Map<String, String> metadata,
        @Nullable CustomerId mergedInto,
        @Nullable Instant erasedAt,
        Instant createdAt) {
    public static Customer create(
            AccountId account, Mode mode, CustomerDetails details, Map<String, String> metadata, Instant now) {
        return CustomerBuilder.customer()
                .id(CustomerId.next(now))
                .account(account)
                .mode(mode)
                .version(1)
                .details(details)
                .metadata(metadata)
                .createdAt(now)
                .build();
    }

    public boolean isErased() {
        return erasedAt != null;
    }

    /** The customer that has its payments and its money now. One step is enough, since a merge takes earlier ones along. */
    public CustomerId survivorId() {
        return mergedInto == null ? id : mergedInto;
    }

    /** Refuses one that has been merged or erased. */
    public Customer requireCurrent() {
        if (isErased()) {
            throw Problem.conflict("customer_erased", id + " has been erased. Add a new customer.");
        }
        if (mergedInto != null) {
            throw Problem.conflict("customer_merged", id + " has been merged into " + mergedInto + ". Use that one.");
        }
        return this;
    }

    /** Gives this same version if nothing differs. */
    public Customer with(CustomerDetails next, Map<String, String> nextMetadata) {
        return next.equals(details) && nextMetadata.equals(metadata)
                ? this
                : CustomerBuilder.from(this)
                        .version(version + 1)
                        .details(next)
                        .metadata(nextMetadata)
                        .build();
    }

    /** Takes the details that it lacks, except the reference, which stays the other's. */
    public Customer absorbing(Customer other) {
        return with(
                details.or(CustomerDetailsBuilder.from(other.details)
                        .reference(null)
                        .build()),
                metadata);
    }

    public Customer mergingInto(CustomerId survivor) {
        return CustomerBuilder.from(this)
                .version(version + 1)
                .mergedInto(survivor)
                .build();
    }

    public Customer erased(Instant now) {
        return CustomerBuilder.from(this)
                .version(version + 1)
                .details(CustomerDetails.NONE)
                .metadata(Map.of())
                .erasedAt(now)
                .build();
    }

    public CustomerView view() {
        return showing(details);
    }

    public CustomerView withoutPersonalData() {
        return showing(CustomerDetailsBuilder.customerDetails()
                .reference(details.reference())
                .locale(details.locale())
                .build());
    }

    private CustomerView showing(CustomerDetails shown) {
        return CustomerViewBuilder.customerView()
                .id(id)
                .accountId(account)
                .version(version)
                .sandbox(mode == Mode.SANDBOX)
                .metadata(metadata)
                .createdAt(createdAt)
                .name(shown.name())
                .reference(shown.reference())
                .email(shown.email())
                .phone(shown.phone())
                .address(shown.address())
                .vatId(shown.vatId())
                .locale(shown.locale())
                .mergedInto(mergedInto)
                .erasedAt(erasedAt)
                .build();
    }
}
