package dev.girolane.bank.berlin;

import static dev.girolane.bank.Malformed.parse;
import static dev.girolane.bank.Malformed.required;
import static dev.girolane.bank.Malformed.text;
import static dev.girolane.bank.Malformed.unless;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.girolane.bank.Malformed;
import dev.girolane.bank.order.AccountNumber;
import dev.girolane.bank.order.Credit;
import dev.girolane.bank.order.PaymentOrder;
import dev.girolane.bank.order.PaymentOrderBuilder;
import dev.girolane.bank.order.Product;
import dev.girolane.bank.order.Reference;
import dev.girolane.money.Bic;
import dev.girolane.money.CheckDigits;
import dev.girolane.money.Country;
import dev.girolane.money.Money;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the protocol's body into an order, or throws {@link Malformed} with the field that is wrong. */
public final class OrderReader {
    public static final int MOST_IN_BULK = 500;

    private OrderReader() {}

    public static PaymentOrder read(String service, Product product, PaymentWire.Initiation body) {
        boolean bulk = service.equals("bulk-payments");
        boolean periodic = service.equals("periodic-payments");
        unless(bulk || body.payments() == null, "payments", "belongs to bulk-payments");
        unless(
                periodic || (body.frequency() == null && body.recurrenceType() == null),
                "frequency",
                "and recurrenceType belong to periodic-payments");
        List<Credit> credits =
                bulk ? credits(product, required("payments", body.payments())) : List.of(credit("", product, body));
        Wire.AccountReference debtor = body.debtorAccount();
        boolean named = debtor != null && (debtor.iban() != null || debtor.bban() != null);
        LocalDate date = periodic
                ? required("startDate", body.startDate() != null ? body.startDate() : body.requestedExecutionDate())
                : body.requestedExecutionDate();
        boolean qrBill = product == Product.DOMESTIC
                && credits.stream()
                        .allMatch(
                                credit -> CheckDigits.isQrIban(credit.account().value()));
        PaymentOrder order = PaymentOrderBuilder.paymentOrder()
                .product(qrBill ? Product.SWISS_QR : product)
                .credits(credits)
                .bulk(bulk)
                .debtor(named ? account("debtorAccount", debtor) : null)
                .debtorName(text("debtorName", body.debtorName(), 70))
                .date(date)
                .ownAccount(Boolean.TRUE.equals(body.ownAccountTransfer()))
                .signingPage(signingPage(body))
                .build();
        return periodic ? RecurrenceReader.read(order, body, requireNonNull(date)) : order;
    }

    private static PaymentOrder.@Nullable SigningPage signingPage(PaymentWire.Initiation body) {
        PaymentOrder.SigningPage wishes = new PaymentOrder.SigningPage(
                text("merchant", body.merchant(), 70),
                text("authenticationMethod", body.authenticationMethod(), 35),
                text("language", body.language(), 5));
        return wishes.equals(PaymentOrder.SigningPage.USUAL) ? null : wishes;
    }

    /** A domestic payment in Denmark needs no name, which is then empty. */
    private static String creditorName(String at, Product product, Money amount, PaymentWire.Initiation body) {
        String name = text(at + "creditorName", body.creditorName(), 70);
        boolean danish = product == Product.DOMESTIC
                && amount.currency().getCurrencyCode().equals("DKK");
        return name == null && danish ? "" : required(at + "creditorName", name);
    }

    public static AccountNumber account(String path, Wire.@Nullable AccountReference given) {
        Wire.AccountReference account = required(path, given);
        return account.iban() == null && account.bban() != null
                ? parse(path + ".bban", account.bban(), value -> new AccountNumber(AccountNumber.Form.BBAN, value))
                : parse(path + ".iban", account.iban(), value -> new AccountNumber(AccountNumber.Form.IBAN, value));
    }

    private static List<Credit> credits(Product product, List<PaymentWire.Initiation> parts) {
        unless(
                !parts.isEmpty() && parts.size() <= MOST_IN_BULK,
                "payments",
                "must have from 1 to " + MOST_IN_BULK + " payments");
        List<Credit> credits = new ArrayList<>();
        for (int i = 0; i < parts.size(); i++) {
            String at = "payments[" + i + "]";
            PaymentWire.Initiation part = required(at, parts.get(i));
            unless(
                    part.debtorAccount() == null && part.requestedExecutionDate() == null,
                    at,
                    "must leave debtorAccount and requestedExecutionDate to the bulk");
            credits.add(credit(at + ".", product, part));
            unless(
                    credits.get(i)
                            .amount()
                            .currency()
                            .equals(credits.get(0).amount().currency()),
                    at + ".instructedAmount.currency",
                    "must be that of the other payments");
        }
        return credits;
    }

    private static Credit credit(String at, Product product, PaymentWire.Initiation body) {
        Money amount = Wire.Amount.payable(at + "instructedAmount", body.instructedAmount());
        AccountNumber account = product == Product.SWEDISH_GIRO
                ? giro(at + "creditorGiro", body.creditorGiro())
                : account(at + "creditorAccount", body.creditorAccount());
        Reference reference = reference(at, body, account);
        unless(
                CheckDigits.isQrIban(account.value())
                        == (reference != null && reference.scheme() == Reference.Scheme.QRR),
                at + "remittanceInformationStructured",
                "must be a QR reference if, and only if, the creditor's account is a QR-IBAN");
        String message = Stream.of(
                        text(at + "remittanceInformationUnstructured", body.remittanceInformationUnstructured(), 140),
                        text(at + "invoiceRef", body.invoiceRef(), 140),
                        text(at + "creditorAccountMessage", body.creditorAccountMessage(), 140))
                .filter(Objects::nonNull)
                .distinct()
                .collect(Collectors.joining(" "));
        return new Credit(
                amount,
                account,
                creditorName(at, product, amount, body),
                body.creditorAgent() == null ? null : parse(at + "creditorAgent", body.creditorAgent(), Bic::new),
                body.creditorAddress() == null ? null : address(at + "creditorAddress.", body.creditorAddress()),
                text(at + "endToEndIdentification", body.endToEndIdentification(), 35),
                text(at + "invoiceRef with creditorAccountMessage", message, 140),
                reference,
                text(at + "debtorAccountMessage", body.debtorAccountMessage(), 140));
    }

    private static AccountNumber giro(String path, PaymentWire.@Nullable Giro given) {
        PaymentWire.Giro giro = required(path, given);
        String type = required(path + ".giroType", giro.giroType()).strip().toUpperCase(Locale.ROOT);
        unless(type.equals("BANKGIRO") || type.equals("PLUSGIRO"), path + ".giroType", "must be BANKGIRO or PLUSGIRO");
        return parse(
                path + ".giroNumber",
                giro.giroNumber(),
                number -> new AccountNumber(AccountNumber.Form.valueOf(type), number));
    }

    private static @Nullable Reference reference(String at, PaymentWire.Initiation body, AccountNumber account) {
        if (body.ocrRef() != null) {
            return parse(at + "ocrRef", body.ocrRef(), value -> new Reference(Reference.Scheme.OCR, value));
        }
        Wire.Remittance structured = body.remittanceInformationStructured();
        if (structured == null) {
            return null;
        }
        String path = at + "remittanceInformationStructured.reference";
        boolean iso = required(path, structured.reference()).strip().regionMatches(true, 0, "RF", 0, 2);
        Reference.Scheme usual = iso
                ? Reference.Scheme.SCOR
                : switch (requireNonNullElse(account.country(), "")) {
                    case "NO" -> Reference.Scheme.KID;
                    case "SE" -> Reference.Scheme.OCR;
                    case "CH", "LI" -> Reference.Scheme.QRR;
                    default -> Reference.Scheme.SCOR;
                };
        Reference.Scheme scheme = switch (requireNonNullElse(structured.referenceType(), "SCOR")
                .strip()
                .toUpperCase(Locale.ROOT)) {
            // SCOR is any creditor's reference to some banks, so the value and the country decide.
            case "SCOR" -> usual;
            case "RF" -> Reference.Scheme.SCOR;
            case "OCR" -> usual == Reference.Scheme.KID ? usual : Reference.Scheme.OCR;
            case "KID" -> Reference.Scheme.KID;
            case "QRR" -> Reference.Scheme.QRR;
            default -> throw new Malformed(path + "Type", "must be SCOR, OCR, KID or QRR");
        };
        return parse(path, structured.reference(), value -> new Reference(scheme, value));
    }

    private static Credit.Address address(String at, PaymentWire.Address address) {
        return new Credit.Address(
                text(at + "streetName", address.streetName() != null ? address.streetName() : address.street(), 70),
                text(at + "buildingNumber", address.buildingNumber(), 16),
                text(at + "postCode", address.postCode() != null ? address.postCode() : address.postalCode(), 16),
                text(at + "townName", address.townName() != null ? address.townName() : address.city(), 35),
                parse(at + "country", address.country(), Country::new));
    }
}
