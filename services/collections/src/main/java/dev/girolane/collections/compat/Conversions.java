package dev.girolane.collections.compat;

import dev.girolane.collections.core.payment.Payment;
import dev.girolane.collections.core.payment.PaymentDetails;
import dev.girolane.messaging.OutboxEvent;
import dev.girolane.model.catalogue.EventType;
import dev.girolane.model.delivery.WebhookRequest;
import dev.girolane.model.id.AccountId;
import dev.girolane.money.Money;
import dev.girolane.web.problem.Problem;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.math.BigDecimal;
import java.util.Currency;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Conversions that several of the compatible APIs need. */
public final class Conversions {
    private static final Pattern SNAKE = Pattern.compile("_([a-z])");

    private Conversions() {}

    /** Reads a decimal amount exactly, or refuses it under that field's name. */
    public static Money money(String field, BigDecimal amount, Currency currency) {
        try {
            Money money = Money.ofDecimal(amount, currency);
            if (money.exceedsLargestPayment()) {
                throw Problem.invalid(field, "is too large");
            }
            return money;
        } catch (IllegalArgumentException inexact) {
            throw Problem.invalid(field, String.valueOf(inexact.getMessage()));
        }
    }

    /** The first that is not blank, without the spaces around it. */
    public static @Nullable String firstGiven(@Nullable String... texts) {
        return Stream.of(texts)
                .filter(Objects::nonNull)
                .map(String::strip)
                .filter(text -> !text.isEmpty())
                .findFirst()
                .orElse(null);
    }

    /** These APIs answer 400 to all bad input. */
    public static int status(Problem problem) {
        return problem.status() == 422 || problem.status() == 415 ? 400 : problem.status();
    }

    /** The cause, for an API whose fields are in camel case. */
    public static String inCamelCase(Problem problem) {
        Map<String, String> byField = new LinkedHashMap<>();
        problem.errors()
                .forEach(error -> byField.putIfAbsent(
                        SNAKE.matcher(error.field())
                                .replaceAll(letter -> letter.group(1).toUpperCase(Locale.ROOT)),
                        error.message()));
        return byField.isEmpty()
                ? problem.detail()
                : byField.entrySet().stream()
                        .map(error -> error.getKey() + " " + error.getValue())
                        .collect(Collectors.joining("; ", "", "."));
    }

    public static Response json(int status, Record body) {
        return Response.status(status)
                .type(MediaType.APPLICATION_JSON)
                .entity(body)
                .build();
    }

    /** Gives what a compatible API stored with the payment, or null if it was not made through that API. */
    public static PaymentDetails.@Nullable Origin originIn(String api, Payment payment) {
        PaymentDetails.Origin origin = payment.details().origin();
        return origin != null && origin.api().equals(api) ? origin : null;
    }

    /** Hands a webhook about a payment to {@code webhooks-out}, for that account's endpoints. */
    public static OutboxEvent webhook(Payment payment, AccountId account, WebhookRequest request) {
        return new OutboxEvent(
                EventType.WEBHOOK_REQUESTED,
                payment.mode(),
                account,
                payment.id().value(),
                payment.details().traceparent(),
                request);
    }
}
