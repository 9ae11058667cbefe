package dev.girolane.acceptance.platform;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.girolane.acceptance.harness.Client;
import dev.girolane.acceptance.harness.Launcher;
import dev.girolane.acceptance.harness.Reply;
import dev.girolane.model.json.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

class OpenApiIT {
    private static final Path COMMITTED = Launcher.HOME.resolve("docs/openapi.json");

    private final Reply served = Client.anonymous().get("/openapi.json");

    @Test
    void theCommittedDocumentIsTheOneThatIsServed() throws IOException {
        if (System.getProperty("regenerate") != null) {
            Files.writeString(COMMITTED, served.body());
        }

        assertThat(served.expect(200).equals(Json.read(Files.readString(COMMITTED), JsonNode.class)))
                .as("docs/openapi.json is up to date; docs/contributing.md says how to regenerate it")
                .isTrue();
    }

    @Test
    void psd2RoutesNameTheHeadersThatTheyNeed() {
        assertThat(parameters("post", "paymentinitiation/v1/{service}/{product}"))
                .contains("X-Request-ID", "X-BicFi", "TPP-Redirect-URI");
        assertThat(parameters("post", "consent/v1/consents")).contains("X-Request-ID", "X-BicFi");
        assertThat(parameters("get", "accountinformation/v1/accounts"))
                .contains("X-Request-ID", "Consent-ID")
                .doesNotContain("X-BicFi");
    }

    private List<String> parameters(String method, String path) {
        return served.expect(200)
                .get("paths")
                .get("/psd2/" + path)
                .get(method)
                .get("parameters")
                .findValuesAsText("name");
    }

    @Test
    void bodiesAreDescribedByTheirOwnFields() {
        JsonNode schemas = served.expect(200).at("/components/schemas");

        assertThat(schemas.at("/NewPayment/required"))
                .extracting(JsonNode::asText)
                .containsExactlyInAnyOrder("amount", "currency");
        assertThat(schemas.at("/Payment/properties").has("checkout_url")).isTrue();
        assertThat(schemas.has("RoutingContext"))
                .as("every route marks its RoutingContext with @Context")
                .isFalse();
    }
}
