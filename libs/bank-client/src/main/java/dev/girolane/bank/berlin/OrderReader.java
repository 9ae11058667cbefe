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
import dev.girolane.bank.order.Product;
import dev.girolane.bank.order.Recurrence;
import dev.girolane.bank.order.Reference;
import dev.girolane.money.Bic;
import dev.girolane.money.CheckDigits;
import dev.girolane.money.Country;
import dev.girolane.money.Money;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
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
        return new PaymentOrder(
                qrBill ? Product.SWISS_QR : product,
                named ? account("debtorAccount", debtor) : null,
                text("debtorName", body.debtorName(), 70),
                credits,
                bulk,
                date,
                periodic ? recurrence(body, requireNonNull(date)) : null,
                Boolean.TRUE.equals(body.ownAccountTransfer()),
                null);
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
                required(at + "creditorName", text(at + "creditorName", body.creditorName(), 70)),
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

    private static Recurrence recurrence(PaymentWire.Initiation body, LocalDate start) {
        String day = body.dayOfExecution();
        boolean monthEnd = "31".equals(day);
        String name = required("frequency", body.recurrenceType() != null ? body.recurrenceType() : body.frequency())
                .strip();
        Recurrence.Type type = Stream.of(Recurrence.Type.values())
                .filter(one -> (name.contains("_") || !monthEnd)
                        ? one.name().equalsIgnoreCase(name)
                                || (!one.atMonthEnd() && one.frequency().equalsIgnoreCase(name))
                        : one.atMonthEnd() && one.frequency().equalsIgnoreCase(name))
                .findFirst()
                .orElseThrow(() -> new Malformed(
                        body.recurrenceType() != null ? "recurrenceType" : "frequency",
                        "must be a frequency such as Monthly, or one of " + Arrays.toString(Recurrence.Type.values())));
        boolean weekly = type == Recurrence.Type.WEEKLY || type == Recurrence.Type.BIWEEKLY;
        unless(
                day == null
                        || (monthEnd && type.atMonthEnd())
                        || day.matches("0?" + (weekly ? start.getDayOfWeek().getValue() : start.getDayOfMonth())),
                "dayOfExecution",
                "must be the day of startDate, or 31 for the month's last banking day");
        unless(
                body.executionRule() == null
                        || body.executionRule().equals(type.atMonthEnd() ? "preceding" : "following"),
                "executionRule",
                "must be following, or preceding at a month's end");
        unless(
                !name.equalsIgnoreCase("MonthlyVariable")
                        || (body.monthsOfExecution() != null
                                && Set.copyOf(OrderWriter.everyFourthMonth(start))
                                        .equals(new HashSet<>(body.monthsOfExecution()))),
                "monthsOfExecution",
                "must be every fourth month from startDate");
        int count = requireNonNullElse(body.count(), Recurrence.ENDLESS);
        unless(
                (count >= 2 && count <= 98) || count == Recurrence.ENDLESS,
                "count",
                "must be from 2 to 98, or 9999 for no end");
        unless(body.endDate() == null || !body.endDate().isBefore(start), "endDate", "must not be before startDate");
        return new Recurrence(type, count, body.endDate());
    }
}
