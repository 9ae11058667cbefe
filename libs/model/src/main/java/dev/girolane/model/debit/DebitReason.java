package dev.girolane.model.debit;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a bank means by its code for a rejected or returned direct debit. */
public enum DebitReason {
    INSUFFICIENT_FUNDS("There was not enough money in the account.", "AM04"),
    WRONG_ACCOUNT(
            "The payer's bank does not know the account.", "AC01", "AC02", "AC15", "BE01", "BE06", "RC01", "RC03"),
    ACCOUNT_CLOSED("The account has been closed.", "AC04"),
    ACCOUNT_BLOCKED("The account is blocked.", "AC06", "AC16", "AC17"),
    DEBITS_NOT_ALLOWED("The account takes no direct debits, or its bank does not offer this scheme.", "AG01", "DNOR"),
    CONSUMER_ACCOUNT("It is a consumer's account, which takes no B2B debits.", "AC13"),
    NO_MANDATE("The payer or their bank says that there is no mandate.", "MD01", "FRTR"),
    PAYER_DECEASED("The payer has died.", "MD07"),
    REFUND_REQUESTED("The payer asked their bank for the money back.", "MD06"),
    REFUSED_BY_PAYER("The payer told their bank not to pay it.", "MS02", "SP01", "SP02", "CUST"),
    PAYERS_LIMITS(
            "The payer has limited who may debit the account, or for how much.",
            "SL01",
            "SL11",
            "SL12",
            "SL13",
            "SL14",
            "AM02"),
    DUPLICATE("The bank took it for a repeat of another debit.", "AM05", "DUPL", "RF01"),
    DETAILS_MISSING("The payer's or the mandate's details are incomplete.", "MD02", "RR01", "RR02", "BE07"),
    REGULATION("The bank may not pay it for legal reasons.", "RR04", "NOCM", "FR01"),
    CREDITOR_NOT_ACCEPTED(
            "The bank does not accept the creditor's id, name or account.",
            "BE04",
            "BE05",
            "BE17",
            "RR03",
            "AC03",
            "AC07",
            "CNOR",
            "RC04",
            "RC07"),
    FILE_NOT_ACCEPTED(
            "The bank found a fault in the file, or got it too late.",
            "FF01",
            "FF03",
            "FF04",
            "FF05",
            "AG02",
            "AM10",
            "DT01",
            "DT04",
            "TM01"),
    BANK_FAULT("A bank on the way had a fault.", "BE08", "DS28", "ED05"),
    NOT_GIVEN("The bank gave no reason that can be shown. Some banks say this when the money is lacking.");

    private static final Set<DebitReason> FINAL = EnumSet.of(
            WRONG_ACCOUNT,
            ACCOUNT_CLOSED,
            ACCOUNT_BLOCKED,
            DEBITS_NOT_ALLOWED,
            CONSUMER_ACCOUNT,
            NO_MANDATE,
            PAYER_DECEASED);

    private final String words;
    private final String codes;

    DebitReason(String words, String... codes) {
        this.words = words;
        this.codes = String.join(" ", codes);
    }

    public static DebitReason of(@Nullable String code) {
        return Stream.of(values())
                .filter(reason -> code != null && reason.codes().contains(code))
                .findFirst()
                .orElse(NOT_GIVEN);
    }

    public String words() {
        return words;
    }

    /** Whether the next debit under the same mandate would fail too. */
    public boolean blocksMandate() {
        return FINAL.contains(this);
    }

    /** Whether the payer had no part in it, so that the same debit can be sent again. */
    public boolean isNotThePayers() {
        return this == CREDITOR_NOT_ACCEPTED || this == FILE_NOT_ACCEPTED || this == BANK_FAULT;
    }

    /** The codes by which a payer takes back a debit that could have been paid. */
    public static List<String> disputeCodes() {
        return Stream.of(NO_MANDATE, REFUND_REQUESTED)
                .flatMap(reason -> reason.codes().stream())
                .toList();
    }

    private List<String> codes() {
        return List.of(codes.split(" "));
    }
}
