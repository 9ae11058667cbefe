package dev.girolane.model.outbound;

import java.util.Map;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/** Why a bank's status report refused a refund or payout. */
public record BankReason(
        @Schema(description = "The bank's ISO 20022 code, such as `AC04`.")
        String code,

        @Schema(description = "What a common code means, in English.") @Nullable
        String description) {

    private static final Map<String, String> COMMON = Map.ofEntries(
            Map.entry("AC01", "The account number is wrong"),
            Map.entry("AC03", "The receiver's account number is wrong"),
            Map.entry("AC04", "The account is closed"),
            Map.entry("AC06", "The account is blocked"),
            Map.entry("AG01", "The account does not take such transfers"),
            Map.entry("AM02", "The amount is above a limit"),
            Map.entry("AM03", "The currency is not allowed"),
            Map.entry("AM04", "The paying account lacks the funds"),
            Map.entry("BE01", "The name does not fit the account"),
            Map.entry("BE04", "The receiver's address is missing or wrong"),
            Map.entry("CNOR", "The receiver's bank cannot be reached"),
            Map.entry("DT01", "The date is not allowed"),
            Map.entry("FF01", "The bank could not read the file"),
            Map.entry("MD07", "The account's holder has died"),
            Map.entry("MS02", "The account's holder refused it"),
            Map.entry("MS03", "The bank gave no reason"),
            Map.entry("NARR", "The bank's report gives the reason in words"),
            Map.entry("RC01", "The BIC is wrong"),
            Map.entry("RR02", "The payer's name or address is required"),
            Map.entry("RR03", "The receiver's name or address is required"),
            Map.entry("RR04", "A regulation forbids it"),
            Map.entry("TM01", "It reached the bank too late"));

    public static BankReason of(String code) {
        return new BankReason(code, COMMON.get(code));
    }
}
