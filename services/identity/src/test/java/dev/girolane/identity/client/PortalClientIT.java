package dev.girolane.identity.client;

import static dev.girolane.testkit.Eventually.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.girolane.identity.Api;
import dev.girolane.identity.App;
import dev.girolane.identity.Business;
import dev.girolane.identity.Member;
import dev.girolane.identity.OwnKeys;
import dev.girolane.runtime.Platform;
import dev.girolane.runtime.PortalClient;
import dev.girolane.testkit.TestClock;
import io.quarkus.test.common.QuarkusTestResource;
import io.quarkus.test.junit.QuarkusTest;
import jakarta.inject.Inject;
import java.time.Duration;
import org.junit.jupiter.api.Test;

@QuarkusTest
@QuarkusTestResource(OwnKeys.class)
class PortalClientIT {
    private final App portal = new App(PortalClient.ID, "portal-test-secret");

    @Inject
    TestClock clock;

    @Inject
    Platform platform;

    @Test
    void twoReplicasMayRenewTogetherButALaterUseEndsTheSignIn() {
        Member user = Member.of(Business.merchant(), "owner");
        App signingIn = portal.returningTo(platform.publicUrl() + PortalClient.CALLBACK_PATH);
        eventually().untilAsserted(() -> portal.token("grant_type=client_credentials", 400));
        JsonNode first = signingIn.tokensFor(user);

        renew(first, 200);
        clock.advance(Duration.ofSeconds(6));
        JsonNode third = renew(renew(first, 200), 200);
        clock.advance(Duration.ofSeconds(6));

        renew(first, 400);
        renew(third, 400);
    }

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

    private JsonNode renew(JsonNode tokens, int status) {
        return portal.token(
                "grant_type=refresh_token&refresh_token="
                        + tokens.get("refresh_token").asText(),
                status);
    }
}
