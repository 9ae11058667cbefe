package dev.girolane.model.customer;

import dev.girolane.model.Mode;
import dev.girolane.model.debit.MandateRow;
import dev.girolane.model.id.AccountId;
import dev.girolane.model.id.CustomerId;
import dev.girolane.model.id.MandateId;
import dev.girolane.money.Iban;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The messages by which a service that imports a file has {@code collections} store the customers and mandates in it. Sending them again changes nothing. */
public final class CustomerRows {
    private CustomerRows() {}

    /** @param iban an account that the customer pays from */
    public record Given(
            long line, CustomerDetails details, @Nullable Iban iban) {}

    /** @param merchantName as the payers are to see it */
    public record Mandates(String merchantName, List<MandateRow> rows) {}

    /** @param mandates none if the rows have none. The sender has checked that its caller may add them. */
    public record Request(
            AccountId account,
            Mode mode,
            boolean dryRun,
            List<Given> rows,
            @Nullable Mandates mandates) {}

    /** The customer that a line has turned out to be, with all that is known of it. */
    public record Found(long line, CustomerId id, CustomerDetails details) {}

    /** @param message goes on from "line 7" */
    public record Fault(long line, String message) {}

    /** Each customer counts once, however many rows it has. */
    public record Counts(int created, int updated, int unchanged) {}

    /** The mandate of a line, if it has not ended and is for more than one debit. */
    public record FoundMandate(long line, MandateId id, int noticeDays) {}

    public record MandateResult(List<FoundMandate> found, int created, int updated, List<String> warnings) {
        public static final MandateResult NONE = new MandateResult(List.of(), 0, 0, List.of());
    }

    /**
     * With any fault, nothing was stored.
     *
     * @param mandates none from the previous version, which stores none
     */
    public record Result(
            List<Found> customers,
            Counts counts,
            List<Fault> faults,
            @Nullable MandateResult mandates) {}
}
