package dev.girolane.sandboxbank.ebics;

import static java.util.Objects.requireNonNullElse;

import dev.girolane.ebics.ReturnCode;
import dev.girolane.ebics.Version;
import dev.girolane.ebics.Xml;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import javax.xml.crypto.dsig.XMLSignature;

/**
 * Holds a request to the structure of the official schemas: which elements, in which order, with which attributes and text. It leaves
 * out the options that this bank does not offer, such as pre-validation.
 */
final class Grammar {
    private static final String ID = "[a-zA-Z0-9,=]{1,35}";
    private static final String HEX = "\\p{XDigit}{32}";
    private static final String BASE64 = "[A-Za-z0-9+/=\\s]*";
    private static final String COUNT = "[0-9]{1,9}";
    private static final String DAY = "[0-9]{4}-[0-9]{2}-[0-9]{2}";
    private static final String SIGNED_START =
            "HostID Nonce Timestamp PartnerID UserID (SystemID )?(Product )?OrderDetails ";

    private static final Map<String, String> TEXTS = Map.ofEntries(
            entry("HostID", ".{1,35}"),
            entry("Nonce", HEX),
            entry("TransactionID", HEX),
            entry("Timestamp", DAY + "T[0-9:.]+(Z|[+-][0-9:]{5})?"),
            entry("PartnerID", ID),
            entry("UserID", ID),
            entry("SystemID", ID),
            entry("Product", ".{0,64}"),
            entry("OrderType", "[A-Z0-9]{3}"),
            entry("AdminOrderType", "[A-Z0-9]{3}"),
            entry("OrderAttribute", "[OUD]ZHNN|DZNNN"),
            entry("SecurityMedium", "[0-9]{4}"),
            entry("NumSegments", COUNT),
            entry("SegmentNumber", "[1-9][0-9]{0,8}"),
            entry("TransactionPhase", "Initialisation|Transfer|Receipt"),
            entry("ReceiptCode", "[01]"),
            entry("Start", DAY),
            entry("End", DAY),
            entry("ServiceName", "[A-Z0-9]{3}"),
            entry("Scope", "[A-Z0-9]{2,3}"),
            entry("ServiceOption", "[A-Z0-9]{3,10}"),
            entry("MsgName", "[a-z.0-9]{1,10}"),
            entry("Container", ""),
            entry("SignatureFlag", ""),
            entry("FileFormat", "\\S{1,64}"),
            entry("Authentication", BASE64),
            entry("Encryption", BASE64),
            entry("EncryptionPubKeyDigest", BASE64),
            entry("TransactionKey", BASE64),
            entry("SignatureData", BASE64),
            entry("DataDigest", BASE64),
            entry("OrderData", BASE64),
            entry("AdditionalOrderInfo", ".{0,255}"),
            entry("DigestValue", BASE64),
            entry("SignatureValue", BASE64),
            entry("CanonicalizationMethod", ""),
            entry("SignatureMethod", ""),
            entry("Transform", ""),
            entry("DigestMethod", ""));

    private static final String MARKED = "authenticate=true";
    private static final String C14N = "Algorithm=http://www.w3.org/TR/2001/REC-xml-c14n-20010315";
    private static final String SHA256 = "Algorithm=http://www.w3.org/2001/04/xmlenc#sha256";

    /** An attribute that is absent counts as empty. */
    private static final Map<String, List<String>> ATTRIBUTES = Map.ofEntries(
            entry("header", List.of(MARKED)),
            entry("DataEncryptionInfo", List.of(MARKED)),
            entry("SignatureData", List.of(MARKED)),
            entry("TransferReceipt", List.of(MARKED)),
            entry("Product", List.of("Language=[a-zA-Z]{2}")),
            entry("SegmentNumber", List.of("lastSegment=true|false|1|0")),
            entry("Container", List.of("containerType=SVC|XML|ZIP")),
            entry("MsgName", List.of("version=([0-9]{2,3})?")),
            entry("SignatureFlag", List.of("requestEDS=(true|false|1|0)?")),
            entry("Authentication", List.of("Version=X002", SHA256)),
            entry("Encryption", List.of("Version=E002", SHA256)),
            entry("EncryptionPubKeyDigest", List.of("Version=E002", SHA256)),
            entry("DataDigest", List.of("SignatureVersion=A006")),
            entry("CanonicalizationMethod", List.of(C14N)),
            entry("Transform", List.of(C14N)),
            entry("DigestMethod", List.of(SHA256)),
            entry("SignatureMethod", List.of("Algorithm=http://www.w3.org/2001/04/xmldsig-more#rsa-sha256")),
            entry("Reference", List.of("URI=" + Pattern.quote("#xpointer(//*[@authenticate='true'])"))));

    private final Version version;
    private final String root;

    private Grammar(Version version, String root) {
        this.version = version;
        this.root = root;
    }

    static void check(Xml request, Version version) {
        if (!request.attribute("Version").equals(version.name())) {
            throw fault(request, "has another Version than its namespace");
        }
        new Grammar(version, request.name()).check(request, version.namespace());
    }

    private void check(Xml element, String namespace) {
        List<Xml> children = element.children();
        String text = TEXTS.get(element.name());
        if (!element.namespace().equals(namespace)) {
            throw fault(element, "is in the wrong namespace");
        }
        if (!children.stream()
                .map(child -> child.name() + " ")
                .collect(Collectors.joining())
                .matches(text != null ? "" : childrenOf(element.name()))) {
            throw fault(element, "has other elements than the schema allows, or has them in another order");
        }
        if (children.isEmpty() && !element.text().matches(requireNonNullElse(text, ""))) {
            throw fault(element, "has a text that the schema does not allow");
        }
        for (String rule : ATTRIBUTES.getOrDefault(element.name(), List.of())) {
            String[] pair = rule.split("=", 2);
            if (!element.attribute(pair[0]).matches(pair[1])) {
                throw fault(element, "has a wrong " + pair[0] + ", or none");
            }
        }
        children.forEach(
                child -> check(child, element.name().equals("AuthSignature") ? XMLSignature.XMLNS : namespace));
    }

    private String childrenOf(String name) {
        boolean older = version == Version.H004;
        return switch (name) {
            case "ebicsUnsecuredRequest" -> "header body ";
            case "ebicsRequest", "ebicsNoPubKeyDigestsRequest" -> "header AuthSignature body ";
            case "header" -> "static mutable ";
            case "static" ->
                byRoot(
                        "HostID PartnerID UserID (SystemID )?(Product )?OrderDetails SecurityMedium ",
                        SIGNED_START + "SecurityMedium ",
                        "HostID TransactionID |" + SIGNED_START + "BankPubKeyDigests SecurityMedium (NumSegments )?");
            case "mutable" -> byRoot("", "", "TransactionPhase (SegmentNumber )?");
            case "OrderDetails" ->
                (older ? "OrderType OrderAttribute " : "AdminOrderType ")
                        + byRoot("", "", older ? "(Standard|FDL|FUL)OrderParams " : "(Standard|BTD|BTU)OrderParams ");
            case "StandardOrderParams" -> "(DateRange )?";
            case "FDLOrderParams" -> "(DateRange )?FileFormat ";
            case "FULOrderParams" -> "FileFormat ";
            case "BTDOrderParams" -> "Service (DateRange )?";
            case "BTUOrderParams" -> "Service (SignatureFlag )?";
            case "Service" -> "ServiceName (Scope )?(ServiceOption )?(Container )?MsgName ";
            case "DateRange" -> "Start End ";
            case "BankPubKeyDigests" -> "Authentication Encryption ";
            case "AuthSignature" -> "SignedInfo SignatureValue ";
            case "SignedInfo" -> "CanonicalizationMethod SignatureMethod Reference ";
            case "Reference" -> "Transforms DigestMethod DigestValue ";
            case "Transforms" -> "Transform ";
            case "body" -> byRoot("DataTransfer ", "", "(DataTransfer |TransferReceipt )?");
            case "DataTransfer" ->
                byRoot(
                        "OrderData ",
                        "",
                        "OrderData |DataEncryptionInfo SignatureData "
                                + (older ? "" : "DataDigest (AdditionalOrderInfo )?"));
            case "DataEncryptionInfo" -> "EncryptionPubKeyDigest TransactionKey ";
            case "TransferReceipt" -> "ReceiptCode ";
            default -> throw new Refusal(ReturnCode.INVALID_XML, "it is no request of EBICS");
        };
    }

    private String byRoot(String unsecured, String withoutBankKeys, String usual) {
        return root.equals("ebicsUnsecuredRequest") ? unsecured : root.equals("ebicsRequest") ? usual : withoutBankKeys;
    }

    private static Map.Entry<String, String> entry(String name, String text) {
        return Map.entry(name, text);
    }

    private static Map.Entry<String, List<String>> entry(String name, List<String> attributes) {
        return Map.entry(name, attributes);
    }

    private static Refusal fault(Xml element, String words) {
        return new Refusal(ReturnCode.INVALID_XML, element.name() + " " + words);
    }
}
