package dev.girolane.identity.signin;

import static dev.girolane.testkit.Eventually.eventually;
import static io.restassured.RestAssured.given;
import static org.assertj.core.api.Assertions.assertThat;

import dev.girolane.identity.Api;
import dev.girolane.identity.App;
import dev.girolane.identity.Business;
import dev.girolane.identity.Member;
import dev.girolane.identity.OwnKeys;
import dev.girolane.model.service.FirstRunLink;
import dev.girolane.runtime.Platform;
import dev.girolane.runtime.PortalClient;
import io.quarkus.test.common.QuarkusTestResource;
import io.quarkus.test.junit.QuarkusTest;
import jakarta.inject.Inject;
import org.junit.jupiter.api.Test;

/** An installation that has an operator already. {@code CompanyDrill} goes through the first run of an empty one. */
@QuarkusTest
@QuarkusTestResource(OwnKeys.class)
class FirstRunIT {
    @Inject
    Platform platform;

    @Test
    void theRightLinkSetsUpNothingWhereManyAreServed() {
        Business.operator();
        String ticket = FirstRunLink.ticket("installer-test-secret");

        given().get(FirstRunLink.PATH + "?ticket=" + ticket).then().statusCode(410);
        App.form(
                        FirstRunLink.PATH,
                        "ticket=" + ticket + "&company=Late&email=late@shop.example&password=a+long+enough+password")
                .then()
                .statusCode(410);
        Api.asService("installer")
                .body("{\"email\":\"late@shop.example\"}")
                .post("/internal/owners")
                .then()
                .statusCode(422);
    }

    @Test
    void anOrdinaryMerchantsOwnerDoesNotReachTheInstallation() {
        Member owner = Member.trusted(Business.merchant(), "owner");
        App portal = new App(PortalClient.ID, "portal-test-secret")
                .returningTo(platform.publicUrl() + PortalClient.CALLBACK_PATH);
        eventually().untilAsserted(() -> portal.token("grant_type=client_credentials", 400));
        Api signedIn = new Api(portal.tokensFor(owner).get("access_token").asText());

        assertThat(signedIn.get("/v1/me", 200).get("installation_id").isNull()).isTrue();
        signedIn.actingFor(Business.operator().id()).exchange(403);
    }
}
