package dev.girolane.bank.berlin;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonAlias;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.databind.PropertyNamingStrategies.LowerCamelCaseStrategy;
import com.fasterxml.jackson.databind.annotation.JsonNaming;
import java.net.URI;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jilt.Builder;
import org.jilt.BuilderStyle;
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

    @JsonNaming(LowerCamelCaseStrategy.class)
    public record Confirmation(@Nullable String confirmationCode) {}

    @Builder(style = BuilderStyle.STAGED, toBuilder = "from")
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
            return ScaBuilder.sca().scaStatus(status).build();
        }

        public boolean signed() {
            return "finalised".equals(scaStatus) || "exempted".equals(scaStatus);
        }

        public boolean failed() {
            return "failed".equals(scaStatus);
        }

        public boolean ended() {
            return signed() || failed();
        }

        public @Nullable URI page() {
            return Wire.Links.redirect(links);
        }

        public Sca onPage(URI page) {
            Wire.Links known = requireNonNullElse(links, Wire.Links.NONE);
            return ScaBuilder.from(this)
                    .links(LinksBuilder.from(known)
                            .scaRedirect(new Wire.Link(page.toString()))
                            .build())
                    .build();
        }

        public List<Method> offeredMethods() {
            return requireNonNullElse(scaMethods, List.of());
        }
    }

    @Schema(name = "Psd2AuthorisationIds")
    @JsonNaming(LowerCamelCaseStrategy.class)
    public record Ids(@JsonAlias("cancellationIds") List<String> authorisationIds) {}
}
