package dev.girolane.bank.nordea;

import static dev.girolane.bank.Malformed.unless;

import dev.girolane.bank.Malformed;
import dev.girolane.bank.order.PaymentOrder;
import dev.girolane.bank.order.Product;
import dev.girolane.bank.order.Recurrence;
import java.time.LocalDate;
import java.util.EnumSet;
import java.util.Map;
import java.util.Set;

/** What Nordea takes in each of its four countries, which a payment's currency tells apart. */
public final class NordeaRules {
    private static final Map<String, String> COUNTRIES = Map.of("EUR", "FI", "SEK", "SE", "DKK", "DK", "NOK", "NO");
    private static final Set<Recurrence.Type> EVERYWHERE =
            EnumSet.of(Recurrence.Type.MONTHLY_SAME_DAY, Recurrence.Type.EVERY_MINUTE_SANDBOX_ONLY);
    private static final Set<Recurrence.Type> ALSO_IN_NORWAY = EnumSet.of(
            Recurrence.Type.WEEKLY,
            Recurrence.Type.QUARTERLY_SAME_DAY,
            Recurrence.Type.SEMI_ANNUALLY_SAME_DAY,
            Recurrence.Type.YEARLY_SAME_DAY);

    private NordeaRules() {}

    public static String country(PaymentOrder order) {
        String country = COUNTRIES.get(order.total().currency().getCurrencyCode());
        if (country == null) {
            throw new Malformed("instructedAmount.currency", "must be DKK, EUR, NOK or SEK at Nordea");
        }
        return country;
    }

    public static void check(PaymentOrder order, LocalDate today) {
        String country = country(order);
        unless(
                !order.ownAccount() || !country.equals("FI"),
                "ownAccountTransfer",
                "is not offered by Nordea in Finland");
        unless(
                order.product() != Product.INSTANT_SEPA
                        || order.date() == null
                        || !order.date().isAfter(today),
                "requestedExecutionDate",
                "cannot be a later day for an instant payment");
        unless(
                order.first().reference() == null || order.first().message() == null,
                "remittanceInformationUnstructured",
                "cannot go beside a structured reference at Nordea");
        Recurrence series = order.recurrence();
        if (series != null) {
            unless(
                    (series.count() >= 2 && series.count() <= 98) || series.count() == Recurrence.ENDLESS,
                    "count",
                    "must be from 2 to 98, or 9999 for no end");
            unless(
                    series.dayOfMonth() == null,
                    "dayOfExecution",
                    "must be a day that the first payment's month has, at Nordea");
            unless(
                    series.preceding() == null,
                    "executionRule",
                    "must be following at Nordea, or preceding at a month's end");
            unless(series.lastDay() == null, "endDate", "is not taken by Nordea, which wants a count");
            unless(
                    offers(country, series.type(), order.ownAccount()),
                    "recurrenceType",
                    "is not offered by Nordea for this payment in " + country);
        }
    }

    private static boolean offers(String country, Recurrence.Type type, boolean ownAccount) {
        return switch (country) {
            case "DK" -> type != Recurrence.Type.EVERY_TWO_MONTHS;
            case "NO" ->
                EVERYWHERE.contains(type)
                        || ALSO_IN_NORWAY.contains(type)
                        || (type == Recurrence.Type.BIWEEKLY && ownAccount);
            case "SE" -> EVERYWHERE.contains(type) && !(type == Recurrence.Type.MONTHLY_SAME_DAY && ownAccount);
            default -> EVERYWHERE.contains(type);
        };
    }
}
