package dev.girolane.bank;

import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A failure at a bank, in words for the operator.
 *
 * @param setting the connection's setting that is likely to mend it
 */
public record BankAdvice(String detail, @Nullable String setting) {
    /** The first whose pattern is in the bank's code or text applies. */
    private static final List<Rule> RULES = List.of(
            new Rule(
                    "SIGNATURE_MISSING",
                    "overrides.signing",
                    "Set %s to true, and load a signing certificate and its key."),
            new Rule("SIGNATURE_INVALID", "signing_certificate", "Load the QSealC that the bank knows as the %s."),
            new Rule(
                    "CERTIFICATE_MISSING",
                    "overrides.mutual_tls",
                    "Set %s to true, and load a TLS certificate and its key."),
            new Rule(
                    "CERTIFICATE_|ROLE_INVALID",
                    "tls_certificate",
                    "Load a valid QWAC that has the role for this service as the %s."),
            new Rule("PSU.ID.Type", "overrides.psu_id_type", "Set %s to the type that the bank's guide names."),
            new Rule("PSU.Corporate|CORPORATE_ID", "psu_corporate_id", "Give the collection account its %s."),
            new Rule(
                    "PSU.ID\\b|PSU_CREDENTIALS",
                    "overrides.psu_id_required",
                    "A collection account needs its holder's psu_id. Payers are asked for theirs if %s is true."),
            new Rule("PSU.IP.Address", "overrides.provider_ip", "Set %s to this platform's public IPv4 address."),
            new Rule(
                    "Redirect.UR[IL]",
                    "overrides.approval",
                    "Check %s, and that the platform's return URLs are registered with the bank."),
            new Rule("SCA_APPROACH_UNKNOWN", "overrides.approval", "Set %s to oauth, and load the client's id."),
            new Rule(
                    "remittanceInformationStructured.*(text|string)", "overrides.reference_as_text", "Set %s to true."),
            new Rule("REQUESTED_FORMATS", "overrides.transactions_format", "Set %s to camt or mt940."),
            new Rule("ACCESS_EXCEEDED", "read_interval_seconds", "If the bank allows fewer reads a day, raise %s."),
            new Rule(
                    "PRODUCT_(UNKNOWN|INVALID)",
                    "overrides.products",
                    "List the bank's products in %s, under its names."),
            new Rule(
                    "TOKEN_(INVALID|UNKNOWN|EXPIRED)",
                    "credentials",
                    "Check the %s: the token, or the client's id and secret with overrides.token_url."));

    private record Rule(Pattern sign, String setting, String remedy) {
        Rule(String sign, String setting, String remedy) {
            this(Pattern.compile(sign, Pattern.CASE_INSENSITIVE), setting, remedy);
        }
    }

    public static BankAdvice about(Throwable failure) {
        if (failure instanceof BankUnavailable unavailable) {
            return new BankAdvice(failure.getMessage() + ".", unavailable.setting());
        }
        if (!(failure instanceof BankRefusal refusal)) {
            return new BankAdvice(
                    "The bank's answer could not be used (" + failure.getClass().getSimpleName() + ").", null);
        }
        String said = refusal.getMessage()
                + (refusal.text().isBlank() ? "." : ": \"" + refusal.text().replaceFirst("\\.$", "") + "\".");
        return RULES.stream()
                .filter(rule -> rule.sign()
                        .matcher(refusal.code() + " " + refusal.text())
                        .find())
                .findFirst()
                .map(rule -> new BankAdvice(said + " " + rule.remedy().replace("%s", rule.setting()), rule.setting()))
                .orElseGet(() -> new BankAdvice(said, refusal.status() == 401 ? "credentials" : null));
    }
}
