package dev.girolane.bank.nordea;

import com.fasterxml.jackson.annotation.JsonAlias;
import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.girolane.bank.berlin.BerlinJson;
import dev.girolane.model.json.Json;
import java.time.LocalDate;
import java.util.List;
import org.jilt.Builder;
import org.jilt.BuilderStyle;
import org.jspecify.annotations.Nullable;

/** Nordea's messages, in snake case. API versions 2 to 4 differ a little, and these records read them all. */
public final class NordeaWire {
    private static final ObjectMapper MAPPER =
            Json.configure(new ObjectMapper()).setDefaultPropertyInclusion(JsonInclude.Include.NON_NULL);

    private NordeaWire() {}

    public record Account(
            @JsonAlias("_type") @Nullable String type,
            String value,
            @Nullable String currency) {}

    public record Reference(@JsonAlias("_type") String type, String value) {}

    public record Party(
            Account account,
            @Nullable String name,
            @Nullable String message,
            @Nullable Reference reference) {}

    public record Recurring(int count, String recurrenceType) {}

    @Builder(style = BuilderStyle.STAGED)
    public record Payment(
            String amount,
            String currency,
            Party creditor,
            Party debtor,
            String externalId,
            @Nullable String urgency,
            @Nullable LocalDate requestedExecutionDate,
            @Nullable Recurring recurring,

            @JsonProperty("is_own_account_transfer") @Nullable
            Boolean ownAccountTransfer,

            @Nullable String merchant) {}

    public record Authentication(
            String redirectUri,
            @Nullable String state,
            @Nullable String authenticationMethod,
            @Nullable String language) {}

    public record Initiation(Payment payment, Authentication authentication) {}

    public record Header(String messageIdentification, String creationDateTime, int httpCode) {}

    public record Link(String rel, String href) {}

    public record Links(@JsonProperty("_links") List<Link> links) {}

    public record Initiated(Header groupHeader, Links response) {}

    /** A payment at Nordea. The status route fills only the id and the status. */
    @Builder(style = BuilderStyle.STAGED)
    public record Details(
            String paymentId,
            @Nullable String status,
            @Nullable String amount,
            @Nullable String currency,
            @Nullable Party debtor,
            @Nullable Party creditor,
            @Nullable LocalDate requestedExecutionDate,
            @Nullable LocalDate plannedExecutionDate,
            @Nullable Recurring recurring,
            @Nullable String availabilityOfFunds) {}

    public record Read(Header groupHeader, Details response) {}

    public record PaymentId(String paymentId) {
        @JsonCreator(mode = JsonCreator.Mode.DELEGATING)
        public static PaymentId of(String bare) {
            return new PaymentId(bare);
        }
    }

    public record Deletion(List<PaymentId> payments) {}

    public record Failure(@Nullable String code, @Nullable String description) {}

    public record Deleted(
            Header groupHeader,
            List<PaymentId> response,
            @Nullable List<Failure> errors) {}

    public record Failures(List<Failure> failures) {}

    public record Refused(Header groupHeader, Failures error) {}

    public static String write(Record message) {
        return MAPPER.valueToTree(message).toString();
    }

    public static <T> T read(String json, Class<T> type) {
        return BerlinJson.read(MAPPER.readerFor(type), json, type);
    }
}
