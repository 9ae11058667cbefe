package dev.girolane.bank.berlin;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonAlias;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.databind.PropertyNamingStrategies.LowerCamelCaseStrategy;
import com.fasterxml.jackson.databind.annotation.JsonNaming;
import dev.girolane.bank.BankProfile;
import dev.girolane.bank.Dialect;
import dev.girolane.bank.http.BankRequest;
import java.net.URI;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/** The messages of an authorisation, which are the same for a payment, a basket and a consent. */
public final class ScaWire {
    public static final String OF_SUBJECT = "/authorisations";
    public static final String OF_CANCELLATION = "/cancellation-authorisations";

    private ScaWire() {}

    @Schema(name = "Psd2ScaMethod")
    @JsonNaming(LowerCamelCaseStrategy.class)
    public record Method(
            String authenticationType,
            String authenticationMethodId,
            @Nullable String name) {}

    @Schema(name = "Psd2Challenge")
    @JsonNaming(LowerCamelCaseStrategy.class)
    public record Challenge(
            @Nullable List<String> data, @Nullable String image) {}

    public record Start() {}

    @Schema(name = "Psd2ScaChoice")
    @JsonNaming(LowerCamelCaseStrategy.class)
    public record Choice(String authenticationMethodId) {}

    @Schema(name = "Psd2Authorisation")
    @JsonNaming(LowerCamelCaseStrategy.class)
    public record Sca(
            @Nullable String scaStatus,
            @JsonAlias("cancellationId") @Nullable String authorisationId,
            @Nullable List<Method> scaMethods,
            @Nullable Method chosenScaMethod,
            @Nullable Challenge challengeData,
            @Nullable String psuMessage,
            @JsonProperty("_links") Wire.@Nullable Links links) {
        public static Sca in(String status) {
            return new Sca(status, null, null, null, null, null, null);
        }

        public boolean signed() {
            return "finalised".equals(scaStatus) || "exempted".equals(scaStatus);
        }

        public boolean ended() {
            return signed() || "failed".equals(scaStatus);
        }

        public @Nullable URI page() {
            return Wire.Links.redirect(links);
        }

        /** Returns the page on which the holder signs, if any. An aggregator's link has placeholders to fill in. */
        public @Nullable URI page(BankProfile bank, URI returnUrl, String state) {
            Wire.Link oauth = links == null ? null : links.scaOAuth();
            if (page() != null || oauth == null || !bank.has(Dialect.Feature.AGGREGATOR)) {
                return page();
            }
            String clientId = requireNonNull(bank.credentials().clientId());
            String href = oauth.href()
                    .replace("[CLIENT_ID]", BankRequest.escape(clientId))
                    .replace("[TPP_REDIRECT_URI]", BankRequest.escape(returnUrl.toString()))
                    .replace("[TPP_STATE]", state);
            return new Wire.Link(href).page();
        }

        public List<Method> offeredMethods() {
            return requireNonNullElse(scaMethods, List.of());
        }
    }

    @Schema(name = "Psd2AuthorisationIds")
    @JsonNaming(LowerCamelCaseStrategy.class)
    public record Ids(@JsonAlias("cancellationIds") List<String> authorisationIds) {}
}
