package dev.girolane.pis.payment;

import static dev.girolane.bank.Malformed.unless;
import static java.util.Objects.requireNonNullElse;

import dev.girolane.bank.BankProfile;
import dev.girolane.bank.Dialect;
import dev.girolane.bank.Malformed;
import dev.girolane.bank.berlin.OrderReader;
import dev.girolane.bank.berlin.PaymentWire;
import dev.girolane.bank.nordea.NordeaRules;
import dev.girolane.bank.order.AccountNumber;
import dev.girolane.bank.order.Credit;
import dev.girolane.bank.order.PaymentOrder;
import dev.girolane.bank.order.Product;
import dev.girolane.bank.order.Recurrence;
import dev.girolane.bank.order.Reference;
import dev.girolane.model.Mode;
import dev.girolane.money.Money;
import dev.girolane.psd2.Tpp;
import dev.girolane.web.problem.Problem;
import java.time.LocalDate;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/** The API's products, and what each of them and each bank will take. */
final class Products {
    private static final Map<String, Product> BY_PATH = Map.of(
            "domestic",
            Product.DOMESTIC,
            "swedish-giro",
            Product.SWEDISH_GIRO,
            "international-tp",
            Product.INTERNATIONAL,
            "international",
            Product.INTERNATIONAL,
            "cross-border-credit-transfers",
            Product.INTERNATIONAL,
            "sepa-credit-transfers",
            Product.SEPA,
            "instant-sepa-credit-transfers",
            Product.INSTANT_SEPA);
    private static final int YEARS_AHEAD = 2;

    private Products() {}

    /** Reads and checks an order. An execution date in the past means at once. */
    static PaymentOrder read(
            String service, String productPath, PaymentWire.Initiation body, BankProfile bank, LocalDate today) {
        Product product = BY_PATH.get(productPath);
        if (product == null) {
            throw new Problem(
                    404,
                    "PRODUCT_UNKNOWN",
                    "The product must be domestic, swedish-giro, international-tp, sepa-credit-transfers or instant-sepa-credit-transfers.");
        }
        PaymentOrder asked = OrderReader.read(service, product, body);
        LocalDate start = body.startDate() != null && asked.recurrence() != null ? body.startDate() : asked.date();
        boolean past = start != null && start.isBefore(today);
        unless(!past || asked.recurrence() == null, "startDate", "must not have passed");
        PaymentOrder order = past ? asked.on(null) : asked;
        checkScheme(order, today);
        checkBank(order, bank, today);

        return order;
    }

    /** Returns whether the bank would take an order whose debtor account the payer has yet to choose. */
    static boolean isTaken(PaymentOrder order, BankProfile bank, LocalDate today) {
        try {
            checkScheme(order, today);
            checkBank(order, bank, today);
            return true;
        } catch (Malformed | Problem refused) {
            return false;
        }
    }

    private static void checkScheme(PaymentOrder order, LocalDate today) {
        String currency = order.total().currency().getCurrencyCode();
        LocalDate date = requireNonNullElse(order.date(), today);
        unless(
                !date.isAfter(today.plusYears(YEARS_AHEAD)),
                order.recurrence() == null ? "requestedExecutionDate" : "startDate",
                "must be within " + YEARS_AHEAD + " years");
        switch (order.product()) {
            case SEPA, INSTANT_SEPA -> {
                unless(currency.equals("EUR"), "instructedAmount.currency", "must be EUR for a SEPA payment");
                unless(
                        order.credits().stream()
                                .allMatch(credit -> credit.account().iban() != null),
                        "creditorAccount.iban",
                        "is required");
                unless(
                        order.product() == Product.SEPA || (!date.isAfter(today) && order.recurrence() == null),
                        "requestedExecutionDate",
                        "cannot be a later day for an instant payment");
            }
            case SWEDISH_GIRO ->
                unless(currency.equals("SEK"), "instructedAmount.currency", "must be SEK for a giro payment");
            case SWISS_QR ->
                unless(
                        currency.equals("CHF") || currency.equals("EUR"),
                        "instructedAmount.currency",
                        "must be CHF or EUR for a QR-bill");
            case DOMESTIC ->
                unless(
                        countries(order) <= 1,
                        "creditorAccount",
                        "must be in the debtor's country for a domestic payment");
            case INTERNATIONAL ->
                unless(
                        order.credits().stream()
                                .allMatch(credit -> credit.account().iban() != null || credit.agent() != null),
                        "creditorAgent",
                        "is required with no IBAN");
        }
    }

    private static long countries(PaymentOrder order) {
        return Stream.concat(
                        Stream.ofNullable(order.debtor()),
                        order.credits().stream().map(Credit::account))
                .map(AccountNumber::country)
                .filter(Objects::nonNull)
                .distinct()
                .count();
    }

    private static void checkBank(PaymentOrder order, BankProfile bank, LocalDate today) {
        Dialect dialect = bank.dialect();
        if (!dialect.products().containsKey(order.product())) {
            throw new Problem(404, "PRODUCT_UNKNOWN", bank.name() + " does not offer this product.");
        }
        unless(
                dialect.protocol() == Dialect.Protocol.NORDEA
                        || order.credits().stream()
                                .noneMatch(credit -> credit.name().isEmpty()),
                "creditorName",
                "is required at this bank");
        if (order.bulk()) {
            require(bank, Dialect.Feature.BULK, "bulk payments");
        }
        unless(
                order.credits().stream().allMatch(credit -> credit.amount().minorUnits() <= dialect.maxAmount()),
                "instructedAmount.amount",
                "must be at most "
                        + new Money(dialect.maxAmount(), order.total().currency()) + " at this bank");
        if (order.recurrence() != null) {
            require(bank, Dialect.Feature.PERIODIC, "periodic payments");
            unless(
                    order.recurrence().type() != Recurrence.Type.EVERY_MINUTE_SANDBOX_ONLY
                            || (bank.mode() == Mode.SANDBOX
                                    && (bank.has(Dialect.Feature.RECURRENCE_TYPES)
                                            || dialect.protocol() == Dialect.Protocol.NORDEA)),
                    "recurrenceType",
                    "is not taken by this bank");
            // The Swiss edition has no field for the months.
            unless(
                    order.recurrence().type() != Recurrence.Type.TRI_ANNUALLY_SAME_DAY
                            || !bank.has(Dialect.Feature.SWISS_FIELDS),
                    "recurrenceType",
                    "cannot be every fourth month at this bank");
        }
        unless(
                dialect.protocol() != Dialect.Protocol.TINK
                        || order.first().reference() == null
                        || order.first().reference().scheme() != Reference.Scheme.QRR,
                "remittanceInformationStructured",
                "cannot be a QR reference at this bank");
        if (dialect.protocol() == Dialect.Protocol.NORDEA) {
            NordeaRules.check(order, today);
        }
    }

    static void require(BankProfile bank, Dialect.Feature feature, String what) {
        if (!bank.has(feature)) {
            throw Tpp.serviceInvalid(bank.name() + " does not offer " + what + ".");
        }
    }
}
