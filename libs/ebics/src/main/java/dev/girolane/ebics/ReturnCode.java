package dev.girolane.ebics;

import java.util.stream.Stream;

/** The codes that an answer has in its header or its body, in plain words. */
public enum ReturnCode {
    OK("000000", "It worked"),
    DOWNLOAD_POSTPROCESS_DONE("011000", "The bank has marked the download as delivered"),
    DOWNLOAD_POSTPROCESS_SKIPPED("011001", "The bank keeps the download for next time"),
    TX_SEGMENT_NUMBER_UNDERRUN("011101", "The bank got fewer segments than were announced"),
    NO_ONLINE_CHECKS("011301", "The bank checks the order later"),
    ORDER_PARAMS_IGNORED("031001", "The bank ignored some of the order's parameters"),
    AUTHENTICATION_FAILED(
            "061001",
            "The bank does not accept the signature. Check the partner id and the user id, and ask the bank whether it has activated the keys from your letters"),
    INVALID_REQUEST("061002", "The bank cannot make sense of the request"),
    INTERNAL_ERROR("061099", "The bank has a fault of its own"),
    TX_RECOVERY_SYNC("061101", "The bank expected another segment"),
    AUTHORISATION_ORDER_TYPE_FAILED(
            "090003",
            "This user may not give this order, or may not sign it alone. Ask the bank for the permission, or change the connection's signature"),
    INVALID_ORDER_DATA_FORMAT("090004", "The bank cannot read the file. Ask it which version of the format it takes"),
    NO_DOWNLOAD_DATA_AVAILABLE("090005", "There is nothing new to download"),
    UNSUPPORTED_REQUEST_FOR_ORDER_INSTANCE("090006", "The bank does not support this request for this order"),
    INVALID_USER_OR_USER_STATE(
            "091002",
            "The bank does not know this user, or the user is not in the right state: not activated yet, suspended, or already has keys. Check the ids, and ask the bank"),
    USER_UNKNOWN("091003", "The bank does not know this user. Check the partner id and the user id"),
    INVALID_USER_STATE("091004", "The user is not activated at the bank, or is suspended"),
    INVALID_ORDER_TYPE(
            "091005",
            "The bank does not know this kind of order. Ask it for the order's name, and set that under orders"),
    UNSUPPORTED_ORDER_TYPE(
            "091006",
            "The bank does not offer this kind of order. Ask it for the order's name, and set that under orders"),
    DISTRIBUTED_SIGNATURE_AUTHORISATION_FAILED(
            "091007",
            "Your contract has no distributed signature. Ask the bank for it, or change the connection's signature"),
    BANK_PUBKEY_UPDATE_REQUIRED("091008", "The bank has new keys. Fetch them again, and confirm their hashes"),
    SEGMENT_SIZE_EXCEEDED("091009", "A segment was too large"),
    INVALID_XML("091010", "The request does not fit the schema"),
    INVALID_HOST_ID("091011", "The bank does not know this host id. Check it and the URL"),
    TX_UNKNOWN_TXID("091101", "The bank does not know this transaction, or has ended it"),
    TX_ABORT("091102", "The bank broke the transaction off"),
    TX_MESSAGE_REPLAY("091103", "The bank has seen this message before, or this server's clock is wrong"),
    TX_SEGMENT_NUMBER_EXCEEDED("091104", "The transaction has no such segment"),
    RECOVERY_NOT_SUPPORTED("091105", "The bank cannot resume a transaction"),
    INVALID_SIGNATURE_FILE_FORMAT("091111", "The bank cannot read the order's signature"),
    INVALID_ORDER_PARAMS(
            "091112",
            "The bank does not take the order's parameters. Ask it for the order's name, and set that under orders"),
    INVALID_REQUEST_CONTENT("091113", "The request's parts do not fit together"),
    ORDERID_UNKNOWN("091114", "The bank does not know this order"),
    ORDERID_ALREADY_EXISTS("091115", "The bank has an order with this number already"),
    PROCESSING_ERROR("091116", "The bank could not process the order"),
    MAX_ORDER_DATA_SIZE_EXCEEDED("091117", "The file is larger than the bank allows"),
    MAX_SEGMENTS_EXCEEDED("091118", "The file has more segments than the bank allows"),
    MAX_TRANSACTIONS_EXCEEDED("091119", "Too many transactions are open at the bank"),
    PARTNER_ID_MISMATCH("091120", "The signature is from another customer than the order"),
    INCOMPATIBLE_ORDER_ATTRIBUTE(
            "091121", "The bank wants this order signed in another way. Change the connection's signature"),
    KEYMGMT_UNSUPPORTED_VERSION_SIGNATURE("091201", "The bank does not take A006 signatures"),
    KEYMGMT_UNSUPPORTED_VERSION_AUTHENTICATION("091202", "The bank does not take X002 keys"),
    KEYMGMT_UNSUPPORTED_VERSION_ENCRYPTION("091203", "The bank does not take E002 keys"),
    KEYMGMT_KEYLENGTH_ERROR_SIGNATURE("091204", "The bank wants a signature key of another length"),
    KEYMGMT_KEYLENGTH_ERROR_AUTHENTICATION("091205", "The bank wants an authentication key of another length"),
    KEYMGMT_KEYLENGTH_ERROR_ENCRYPTION("091206", "The bank wants an encryption key of another length"),
    KEYMGMT_NO_X509_SUPPORT("091207", "The bank takes no certificates"),
    X509_CERTIFICATE_EXPIRED("091208", "A certificate has expired. Change the keys"),
    X509_CERTIFICATE_NOT_VALID_YET("091209", "A certificate is not valid yet. Check this server's clock"),
    X509_WRONG_KEY_USAGE("091210", "A certificate is not for this use"),
    X509_UNKNOWN_CERTIFICATE_AUTHORITY(
            "091214", "The bank takes no self-signed certificate. Ask it for a contract that does"),
    ONLY_X509_SUPPORT("091217", "The bank takes only certificates. Connect with EBICS 3.0, or with the country FR"),
    KEYMGMT_DUPLICATE_KEY("091218", "The bank has had this key before"),
    CERTIFICATES_VALIDATION_ERROR("091219", "The bank does not accept the certificates"),
    SIGNATURE_VERIFICATION_FAILED("091301", "The bank does not accept the order's signature"),
    ACCOUNT_AUTHORISATION_FAILED(
            "091302", "This user may not use the account in the file. Ask the bank for the permission"),
    AMOUNT_CHECK_FAILED("091303", "The order is above this user's limit at the bank"),
    SIGNER_UNKNOWN("091304", "The bank does not know who signed the order"),
    INVALID_SIGNER_STATE("091305", "Whoever signed the order is not activated at the bank, or is suspended"),
    DUPLICATE_SIGNATURE("091306", "This user has signed the order already");

    private final String digits;
    private final String words;

    ReturnCode(String digits, String words) {
        this.digits = digits;
        this.words = words;
    }

    public static String explain(String digits) {
        return Stream.of(values())
                        .filter(one -> one.digits.equals(digits))
                        .findFirst()
                        .map(one -> one.words)
                        .orElse("The bank refused, with a code that only it can explain")
                + " (" + digits + ").";
    }

    /** Codes that start with 00, 01 or 03 inform or warn. A transaction with too few segments has ended all the same. */
    static boolean isError(String digits) {
        return !digits.matches("0[013].*") || digits.equals(TX_SEGMENT_NUMBER_UNDERRUN.digits);
    }

    public String digits() {
        return digits;
    }

    /** As a bank words it in {@code ReportText}. */
    public String report() {
        return "[EBICS_" + name() + "] " + words;
    }
}
