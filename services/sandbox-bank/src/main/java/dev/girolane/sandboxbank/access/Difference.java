package dev.girolane.sandboxbank.access;

import dev.girolane.bank.Malformed;
import dev.girolane.model.json.Json;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A way in which real Berlin Group banks differ. A client switches them on with the header {@code Sandbox-Differences}, a list with commas,
 * so one connection's bank can be awkward while nobody else's is.
 */
public enum Difference {
    /** Starts no authorisation by itself. */
    EXPLICIT_START,
    PSU_ID,
    /** Sends the holder back with a code, and acts only once that is confirmed. */
    CONFIRMATION,
    /** The standard's OAuth approach, with PKCE. */
    OAUTH,
    /** Asks the holder in its own app at once, with no methods to choose from. */
    APP,
    STAYS_ACCP,
    STAYS_ACSP,
    /** Says ACTC both before and after signing. */
    ALWAYS_ACTC,
    /** Leaves a payment open when its holder backs out. */
    FAILED_STAYS_OPEN,
    /** Rejects a payment that nobody has signed within 15 minutes. */
    LAPSING,
    /** The operator must sign transfers, and approve consents. */
    OPERATOR_SIGNS,
    NO_BASKETS,
    NO_CANCELLATION,
    SEPA_ONLY,
    /** Refuses a debtor account that has only a currency. */
    WHOLE_DEBTOR,
    /** Refuses fields that the standard does not have, and a structured reference that is not text. */
    STANDARD_FIELDS,
    /** Words its errors as RFC 7807 does. */
    PROBLEM_ERRORS,
    /** Answers every question about a status with 429 and {@code Retry-After}. */
    BUSY,
    CLOSING_BALANCE,
    AVAILABLE_BALANCE,
    /** Lists its accounts with the currency XXX. */
    MULTICURRENCY,
    CAMT,
    MT940,
    /** Puts its transactions behind a download link. */
    DOWNLOAD,
    /** Has an entry's reference only in the structured array. */
    REFERENCE_ARRAY,
    /** Has an entry's particulars only in its {@code entryDetails}. */
    ENTRY_DETAILS,
    /** Shows no more than 90 days. */
    NINETY_DAYS;

    public static final String HEADER = "Sandbox-Differences";

    boolean isIn(@Nullable String header) {
        return header != null
                && Stream.of(header.split(","))
                        .map(name -> Stream.of(values())
                                .filter(one -> Json.name(one).equals(name.strip()))
                                .findFirst()
                                .orElseThrow(() -> new Malformed(
                                        HEADER,
                                        "must list only "
                                                + Stream.of(values())
                                                        .map(Json::name)
                                                        .collect(Collectors.joining(", ")))))
                        .anyMatch(this::equals);
    }
}
