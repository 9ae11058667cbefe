package dev.girolane.bank.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import dev.girolane.bank.BankProfile;
import dev.girolane.bank.BankRefusal;
import dev.girolane.bank.BankUnavailable;
import dev.girolane.bank.Malformed;
import dev.girolane.bank.order.Credit;
import dev.girolane.model.json.Json;
import io.vertx.core.buffer.Buffer;
import java.time.Duration;
import java.util.List;
import java.util.function.Function;

/**
 * A bank's answer.
 *
 * @param retryAfter how long it asks to be left alone, which is zero if it does not
 */
public record BankReply(int status, Buffer bytes, Duration retryAfter) {
    private static final int LONGEST_TEXT = 500;

    /** Where the code and the explanation are in RFC 7807, and in the errors of OAuth, Nordea and Tink. */
    private static final List<String> CODES =
            List.of("/code", "/error", "/error/failures/0/code", "/errorCode", "/error_code");

    private static final List<String> TEXTS = List.of(
            "/text",
            "/detail",
            "/title",
            "/error_description",
            "/error/failures/0/description",
            "/errorMessage",
            "/error_message");

    public boolean succeeded() {
        return status / 100 == 2;
    }

    public String body() {
        return bytes.toString(UTF_8);
    }

    /** Throws a {@link BankRefusal} unless the request succeeded. */
    public BankReply requireSuccess(BankProfile bank) {
        if (!succeeded()) {
            throw refusal(bank);
        }
        return this;
    }

    /** Parses the body. If it is {@link Malformed}, nobody knows whether the bank acted. */
    public <T> T read(BankProfile bank, Function<String, T> parser) {
        try {
            return parser.apply(body());
        } catch (Malformed unreadable) {
            throw new BankUnavailable(bank.bic(), "gave an answer whose " + unreadable.getMessage());
        }
    }

    /** The refusal has no code or text if the body is in no form that is known. */
    BankRefusal refusal(BankProfile bank) {
        JsonNode error = error();
        return new BankRefusal(bank, status, first(error, CODES), first(error, TEXTS), retryAfter);
    }

    private JsonNode error() {
        try {
            JsonNode whole = Json.MAPPER.readTree(body());
            return whole.path("tppMessages")
                    .valueStream()
                    .filter(message -> !message.path("category").asText().equals("WARNING"))
                    .findFirst()
                    .orElse(whole);
        } catch (JsonProcessingException notJson) {
            return MissingNode.getInstance();
        }
    }

    private static String first(JsonNode error, List<String> places) {
        return places.stream()
                .map(error::at)
                .filter(JsonNode::isTextual)
                .findFirst()
                .map(text -> Credit.cut(text.asText().replaceAll("[\\p{Cc}\\p{Cs}]+", " "), LONGEST_TEXT))
                .orElse("");
    }

    @Override
    public String toString() {
        return "BankReply[" + status + "]";
    }
}
