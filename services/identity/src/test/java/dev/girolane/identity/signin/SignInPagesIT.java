package dev.girolane.identity.signin;

import static io.restassured.RestAssured.given;
import static org.assertj.core.api.Assertions.assertThat;

import dev.girolane.identity.App;
import dev.girolane.identity.Business;
import dev.girolane.identity.Member;
import dev.girolane.identity.OwnKeys;
import io.quarkus.test.common.QuarkusTestResource;
import io.quarkus.test.junit.QuarkusTest;
import org.junit.jupiter.api.Test;

@QuarkusTest
@QuarkusTestResource(OwnKeys.class)
class SignInPagesIT {
    @Test
    void thePagesForAForgottenPasswordKeepTheLanguageAndLeadBackToTheApplication() {
        App app = App.register(Business.merchant().live(), "");
        String signIn = open("/connect/authorize" + app.query() + "&ui_locales=fr+de");
        assertThat(signIn).contains("lang=\"de\"", "Passwort vergessen?");

        String asking = open(address(signIn, "id=\"forgotten\" href"));
        String sent = App.form(address(asking, "action"), "email=" + Member.newAddress())
                .asString();

        assertThat(sent).contains("Sehen Sie in Ihr Postfach");
        assertThat(address(open(address(sent, "id=\"again\" href")), "action"))
                .startsWith("/connect/sign-in?")
                .contains(app.id(), "state=s1", "ui_locales");
    }

    @Test
    void everyRefusalLeadsOn() {
        App app = App.register(Business.merchant().live(), "");

        assertThat(App.form("/connect/second-factor" + app.query(), "ticket=spent&code=1")
                        .asString())
                .contains("took too long", "href=\"/connect/authorize?");
        assertThat(open("/connect/set-password?ticket=spent"))
                .contains("has expired", "href=\"/connect/forgot-password\"", "href=\"/portal\"")
                .doesNotContain("spent");
        assertThat(given().header("Accept-Language", "de-AT")
                        .get("/connect/authorize?client_id=none")
                        .asString())
                .contains("nicht richtig eingerichtet", "href=\"/portal\"");
    }

    private static String open(String path) {
        return given().urlEncodingEnabled(false).get(path).asString();
    }

    private static String address(String page, String attribute) {
        return App.find(page, attribute + "=\"([^\"]+)\"").replace("&amp;", "&");
    }
}
