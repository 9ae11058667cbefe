package dev.girolane.bank;

import dev.girolane.bank.order.Product;
import java.util.Map;
import java.util.Set;
import org.eclipse.microprofile.openapi.annotations.media.Schema;

/**
 * How one bank's API differs from others', as data.
 *
 * @param tokenUrl a path under the bank's URL, or a whole URL
 * @param loginUrl where a payer logs in, at a bank with a pre-step or a link of its own
 * @param products the bank's name for each product that it offers
 * @param maxAmount of one payment, in minor units
 * @param maxConnections more requests than this wait, and hold up no other bank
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
        int maxConnections) {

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
        DECOUPLED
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

    public boolean has(Feature feature) {
        return features.contains(feature);
    }
}
