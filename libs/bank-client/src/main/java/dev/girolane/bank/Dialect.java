package dev.girolane.bank;

import static java.util.Objects.requireNonNullElse;

import dev.girolane.bank.order.Product;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/**
 * How one bank's API differs from others', as data.
 *
 * @param tokenUrl a path under the bank's URL, or a whole URL
 * @param loginUrl where a payer logs in, at a bank with a pre-step or a link of its own
 * @param products the bank's name for each product that it offers
 * @param maxAmount of one payment, in minor units
 * @param maxConnections more requests than this wait, and hold up no other bank
 * @param signedStatuses the statuses, short of a final one, that the bank gives only to a signed payment
 * @param ambiguousStatuses the statuses at which only the authorisation's own status tells whether it is signed
 * @param statusIntervalSeconds the shortest wait between two questions about one payment
 * @param directReturn whether a holder needs nothing more from us after the bank's page, and so goes straight on
 * @param omitDebtor whether a debtor account that is not known is left out, rather than sent with only its currency
 * @param providerIp sent where the standard wants an IPv4 address and no holder's is known
 * @param headers added to every request; a value may name a credential, as {@code {client_secret}} does
 * @param balanceTypes those to hold the books against, best first
 */
@Schema(name = "BankDialect")
public record Dialect(
        Protocol protocol,
        String paymentsPath,
        String consentsPath,
        String accountsPath,
        Access access,
        String tokenUrl,
        String loginUrl,
        String scope,
        Approval approval,
        boolean mutualTls,
        boolean signing,
        Map<Product, String> products,
        Set<Feature> features,
        long maxAmount,
        int consentDays,
        int readsPerDay,
        int timeoutSeconds,
        int maxConnections,
        Set<String> signedStatuses,
        Set<String> ambiguousStatuses,
        int statusIntervalSeconds,
        boolean directReturn,
        boolean psuIdRequired,
        @Nullable String psuIdType,
        boolean pkce,
        boolean omitDebtor,
        boolean referenceAsText,
        String providerIp,
        Map<String, String> headers,
        TransactionsFormat transactionsFormat,
        List<String> balanceTypes) {

    /** During an upgrade, a gateway of the earlier version sends its dialects without these. */
    public Dialect {
        providerIp = requireNonNullElse(providerIp, "127.0.0.1");
        headers = requireNonNullElse(headers, Map.of());
        transactionsFormat = requireNonNullElse(transactionsFormat, TransactionsFormat.JSON);
        balanceTypes = requireNonNullElse(balanceTypes, List.of("interimBooked"));
    }

    @Schema(name = "BankTransactionsFormat")
    public enum TransactionsFormat {
        JSON,
        CAMT,
        MT940
    }

    @Schema(name = "BankProtocol")
    public enum Protocol {
        BERLIN,
        NORDEA,
        TINK
    }

    @Schema(name = "BankAccess")
    public enum Access {
        /** A fixed bearer token, or none where the certificate is enough. */
        TOKEN,
        CLIENT_CREDENTIALS,
        /** The client's id and secret go with every request. */
        CLIENT_SECRET,
        /** The payer logs in first, and their OAuth token goes with every request. */
        PRE_STEP
    }

    @Schema(name = "BankApproval")
    public enum Approval {
        REDIRECT,
        DECOUPLED,
        /** A redirect to the OAuth server that the bank's link describes. Its token then goes with every request. */
        OAUTH
    }

    @Schema(name = "BankFeature")
    public enum Feature {
        PERIODIC,
        BULK,
        BASKETS,
        CANCELLATION,
        ACCOUNTS,
        FUNDS_CHECKS,
        FX,
        PAYEE_CHECKS,
        /** Lists a payer's accounts with no consent. */
        ACCOUNT_LIST,
        /** The payer cannot pick the account at the bank. */
        DEBTOR_REQUIRED,
        /** Sends the operator's transfers with no person's signature. */
        UNSIGNED_TRANSFERS,
        /** Takes Nordea's recurrence types beside the standard's frequencies. */
        RECURRENCE_TYPES,
        /** Reaches many banks, one of which each request names. */
        AGGREGATOR,
        /** Has the forms of version 1.3.3: one account or transaction with nothing around it, and other names in an address. */
        OLDER_FIELDS,
        SWISS_FIELDS
    }

    /** Whether a payment that its payer has not yet signed can be withdrawn. Nordea lets only a payer who has signed do that. */
    public boolean withdrawsUnsigned() {
        return has(Feature.CANCELLATION) && protocol != Protocol.NORDEA;
    }

    /** Whether a payment's link still works after a refusal. Tink's never expires. */
    public boolean allowsSecondTry() {
        return protocol == Protocol.TINK;
    }

    public boolean approvesOnPage() {
        return approval != Approval.DECOUPLED;
    }

    /** Whether it takes the fields that Open Payments and Nordea have beside the standard's. */
    public boolean takesExtraFields() {
        return has(Feature.OLDER_FIELDS) || has(Feature.RECURRENCE_TYPES);
    }

    public boolean has(Feature feature) {
        return features.contains(feature);
    }
}
