package dev.girolane.model.customer;

import dev.girolane.model.Mode;
import dev.girolane.model.id.AccountId;
import dev.girolane.model.id.CustomerId;
import dev.girolane.money.Iban;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The messages by which a service that imports a file has {@code collections} store the customers in it. Sending them again changes nothing. */
public final class CustomerRows {
    private CustomerRows() {}

    /** @param iban an account that the customer pays from */
    public record Given(
            long line, CustomerDetails details, @Nullable Iban iban) {}

    public record Request(AccountId account, Mode mode, boolean dryRun, List<Given> rows) {}

    /** The customer that a line has turned out to be, with all that is known of it. */
    public record Found(long line, CustomerId id, CustomerDetails details) {}

    /** @param message goes on from "line 7" */
    public record Fault(long line, String message) {}

    /** Each customer counts once, however many rows it has. */
    public record Counts(int created, int updated, int unchanged) {}

    /** With any fault, nothing was stored. */
    public record Result(List<Found> customers, Counts counts, List<Fault> faults) {}
}
