package dev.girolane.identity.client;

import static dev.girolane.testkit.Eventually.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import dev.girolane.identity.Api;
import dev.girolane.identity.App;
import dev.girolane.identity.Business;
import dev.girolane.identity.OwnKeys;
import dev.girolane.runtime.PortalClient;
import io.quarkus.test.common.QuarkusTestResource;
import io.quarkus.test.junit.QuarkusTest;
import org.junit.jupiter.api.Test;

@QuarkusTest
@QuarkusTestResource(OwnKeys.class)
class PortalClientTest {
    private final App portal = new App(PortalClient.ID, "portal-test-secret");

    @Test
    void thePortalIsRegisteredFromItsSecretWhichAloneOpensNothing() {
        Business.merchant();

        eventually()
                .untilAsserted(() -> assertThat(portal.token("grant_type=client_credentials", 400)
                                .get("error_description")
                                .asText())
                        .isEqualTo("The portal gets tokens only for a user."));
        Api operator = Business.operator().live();
        assertThat(operator.get("/v1/oauth-clients", 200).toString()).doesNotContain(PortalClient.ID);
        operator.delete("/v1/oauth-clients/" + PortalClient.ID, 404);
    }
}
