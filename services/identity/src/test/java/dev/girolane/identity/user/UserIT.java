package dev.girolane.identity.user;

import static io.restassured.RestAssured.given;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.girolane.identity.Api;
import dev.girolane.identity.App;
import dev.girolane.identity.Business;
import dev.girolane.identity.Member;
import dev.girolane.identity.OwnKeys;
import dev.girolane.testkit.TestClock;
import io.quarkus.test.common.QuarkusTestResource;
import io.quarkus.test.junit.QuarkusTest;
import io.restassured.response.Response;
import jakarta.inject.Inject;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

@QuarkusTest
@QuarkusTestResource(OwnKeys.class)
class UserIT {
    private static final String BANK_ACCOUNT =
            "{'currency':'EUR','iban':'NL91ABNA0417164300','holder':'Harbour Coffee'}";

    @Inject
    TestClock clock;

    private Business merchant;
    private App app;

    @BeforeEach
    void openAnAccount() {
        merchant = Business.merchant();
        app = App.register(merchant.live(), "");
    }

    @Test
    void anInvitationWorksOnceAndTakesOnlyAGoodPassword() {
        String email = Member.newAddress();
        merchant.sandbox().post("/v1/users", "{'email':'" + email + "','role':'owner'}", 403);
        merchant.live().post("/v1/users", "{'role':'owner'}", 422);
        merchant.live().post("/v1/users", "{'email':' " + email.toUpperCase(Locale.ROOT) + " ','role':'owner'}", 201);
        String ticket = Member.ticketIn(Member.mail(email, "invited"));
        assertThat(merchant.terms().get("owners")).isEmpty();

        assertThat(given().get("/connect/set-password?ticket=" + ticket).asString())
                .contains(email);
        Member.setPassword(ticket, "short").then().statusCode(422);
        Member.setPassword(ticket, "long enough to pass").then().statusCode(200);
        Member.setPassword(ticket, "another one to try").then().statusCode(410);

        assertThat(merchant.terms().at("/owners/0").asText()).isEqualTo(email);
        assertThat(merchant.events(2).get(1).at("/data/version").asInt()).isEqualTo(2);
        merchant.live().post("/v1/users", "{'email':'" + email + "','role':'viewer'}", 409);
        Business.merchant().live().post("/v1/users", "{'email':'" + email + "','role':'viewer'}", 201);
    }

    @Test
    void aRoleBoundsItsUserAndTheKeysTheyMakeFromTheMomentItChanges() {
        Member member = Member.of(merchant, "developer");
        Api developer = app.signIn(member);
        developer.post("/v1/users", "{'email':'a@shop.example','role':'viewer'}", 403);
        developer.post(merchant.path() + "/payout-accounts", BANK_ACCOUNT, 403);
        developer.post(merchant.path() + "/api-keys", "{'mode':'live','scopes':['*']}", 403);
        developer.post("/v1/oauth-clients", "{'name':'Bait','scopes':['profile.write']}", 403);
        developer.post("/v1/oauth-clients/" + app.id() + "/rotate-secret", "", 403);
        assertThat(developer
                        .post(merchant.path() + "/api-keys", "{'mode':'live'}", 201)
                        .get("scopes"))
                .extracting(JsonNode::asText)
                .contains("payments.write")
                .doesNotContain("*", "payouts.write");

        merchant.live().patch("/v1/users/" + member.id(), "{'role':'viewer'}", 200);
        developer.post(merchant.path() + "/api-keys", "{'mode':'live'}", 403);
        developer.get("/v1/users", 200);
        merchant.live().delete("/v1/users/" + member.id(), 200);
        developer.exchange(404);
    }

    @Test
    void anAccountKeepsItsLastOwnerAndAnOwnerWhoIsRemovedIsTold() {
        Member first = Member.of(merchant, "owner");
        merchant.live().delete("/v1/users/" + first.id(), 409);
        merchant.live().patch("/v1/users/" + first.id(), "{'role':'finance'}", 409);
        Member second = Member.of(merchant, "owner");

        merchant.live().delete("/v1/users/" + second.id(), 200);

        assertThat(Member.mail(second.email(), "owners")).contains("was removed");
        assertThat(merchant.terms().get("owners")).extracting(JsonNode::asText).containsExactly(first.email());
    }

    @Test
    void aPayoutAccountIsChangedOnlyJustAfterSigningInAndTheOwnersAreTold() {
        Member owner = Member.of(merchant, "owner");
        Api finance = app.signIn(Member.trusted(merchant, "finance"));
        finance.post(merchant.path() + "/payout-accounts", BANK_ACCOUNT, 201);
        assertThat(Member.mail(owner.email(), "payout account")).contains("ending in 4300");

        clock.advance(Duration.ofMinutes(6));

        assertThat(finance.post(merchant.path() + "/payout-accounts", BANK_ACCOUNT, 403)
                        .get("code")
                        .asText())
                .isEqualTo("fresh_sign_in_required");
    }

    @Test
    void signingInIsThrottledAndAnswersStrangersAndUsersAlike() {
        Member user = Member.of(merchant, "owner");
        Member stranger = new Member("", Member.newAddress(), "whatever it may be");
        for (int tries = 1; tries <= 11; tries++) {
            Response known = app.givePassword(user.with("not the password"), "");
            Response unknown = app.givePassword(stranger, "");
            assertThat(known.statusCode()).isEqualTo(unknown.statusCode()).isEqualTo(tries <= 10 ? 400 : 429);
            assertThat(known.asString().replace(user.email(), stranger.email())).isEqualTo(unknown.asString());
        }
        app.givePassword(user, "").then().statusCode(429);

        clock.advance(Duration.ofMinutes(16));
        app.signIn(user).get("/v1/me", 200);
    }

    @Test
    void aResetByEmailReplacesThePasswordAndEndsEverySignIn() {
        Member user = Member.of(merchant, "owner");
        Api signedIn = app.signIn(user);
        assertThat(App.form("/connect/forgot-password", "email=" + user.email()).asString())
                .isEqualTo(App.form("/connect/forgot-password", "email=" + Member.newAddress())
                        .asString());

        Member.setPassword(Member.ticketIn(Member.mail(user.email(), "Reset")), "a whole new password")
                .then()
                .statusCode(200);

        signedIn.exchange(404);
        app.givePassword(user, "").then().statusCode(400);
        Api again = app.signIn(user.with("a whole new password"));
        Api.expect(
                200,
                again.request().body("{\"password\":\"and yet another one\"}").put("/v1/me/password"));
        again.exchange(404);
        app.signIn(user.with("and yet another one")).get("/v1/me", 200);
    }

    @Test
    void aSecondFactorIsAskedForOnceConfirmedAndEachCodeWorksOnce() {
        Member user = Member.of(merchant, "viewer");
        Api signedIn = app.signIn(user);
        String secret = signedIn.post("/v1/me/totp", "", 201).get("secret").asText();
        signedIn.post("/v1/me/totp/confirm", "{'code':'abcdef'}", 422);
        String used = Totp.codeAt(secret, clock.instant());
        signedIn.post("/v1/me/totp/confirm", "{'code':'" + used + "'}", 200);

        String ticket = App.find(app.givePassword(user, "").asString(), "name=\"ticket\" value=\"(\\w+)\"");
        Member.setPassword(ticket, "a ticket of another kind").then().statusCode(410);
        giveCode(ticket, used).then().statusCode(400);
        clock.advance(Duration.ofSeconds(30));
        app.redeem(App.parameter(giveCode(ticket, Totp.codeAt(secret, clock.instant())), "code"), "", 200);

        String reset = "/v1/users/" + user.id() + "/reset-totp";
        Member owner = Member.trusted(merchant, "owner");
        Api stale = app.signIn(owner);
        clock.advance(Duration.ofMinutes(6));
        assertThat(List.of(
                        merchant.live().post(reset, "", 403),
                        Business.operator().live().actingFor(merchant.id()).post(reset, "", 403),
                        stale.post(reset, "", 403),
                        app.signIn(Member.of(merchant, "owner")).post(reset, "", 403)))
                .extracting(refusal -> refusal.get("code").asText())
                .containsExactly(
                        "fresh_sign_in_required",
                        "fresh_sign_in_required",
                        "fresh_sign_in_required",
                        "user_unconfirmed");
        app.signIn(owner).post(reset, "", 200);
        assertThat(app.signIn(user).get("/v1/me", 200).at("/user/totp_enabled").asBoolean())
                .isFalse();
    }

    @Test
    void aRecoveryCodeStandsInForTheAuthenticatorOnceUntilItIsReplaced() {
        Member user = Member.of(merchant, "viewer");
        Api signedIn = app.signIn(user);
        signedIn.post("/v1/me/recovery-codes", "", 409);
        String secret = signedIn.post("/v1/me/totp", "", 201).get("secret").asText();
        signedIn.post("/v1/me/totp/confirm", "{'code':'" + Totp.codeAt(secret, clock.instant()) + "'}", 200);
        String replaced =
                signedIn.post("/v1/me/recovery-codes", "", 201).at("/codes/0").asText();
        JsonNode codes = signedIn.post("/v1/me/recovery-codes", "", 201).get("codes");
        assertThat(codes)
                .extracting(JsonNode::asText)
                .hasSize(10)
                .doesNotHaveDuplicates()
                .allMatch(code -> code.matches("([a-z2-7]{4}-){3}[a-z2-7]{4}"));
        String first = codes.get(0).asText();

        giveCode(ticketFor(user), replaced).then().statusCode(400);
        app.redeem(
                App.parameter(
                        giveCode(ticketFor(user), first.toUpperCase(Locale.ROOT).replace("-", "+")), "code"),
                "",
                200);
        giveCode(ticketFor(user), first).then().statusCode(400);

        assertThat(signedIn.get("/v1/me", 200).at("/user/recovery_codes_left").asInt())
                .isEqualTo(9);
        assertThat(Member.mail(user.email(), "recovery codes was used")).doesNotContain(first);
        assertThat(merchant.live().get("/v1/audit-log", 200).toString())
                .containsOnlyOnce("user.recovery_code_used")
                .doesNotContain(first);
        assertThat(signedIn.delete("/v1/me/totp", 200)
                        .get("recovery_codes_left")
                        .asInt())
                .isZero();
        clock.advance(Duration.ofMinutes(6));
        signedIn.post("/v1/me/recovery-codes", "", 403);
    }

    @Test
    void hashesAndCodesAgreeWithTheirReferenceImplementations() {
        String reference = "$argon2id$v=19$m=256,t=2,p=1$c29tZXNhbHQ$nf65EOgLrQMR/uIPnA4rEsF5h7TKyQwu9U1bMCHGi/4";
        assertThat(Passwords.derive("password", reference)).isEqualTo(reference);
        assertThat(Passwords.derive("caf\u00e9", reference)).isEqualTo(Passwords.derive("cafe\u0301", reference));
        assertThat(Totp.codeAt("GEZDGNBVGY3TQOJQGEZDGNBVGY3TQOJQ", Instant.ofEpochSecond(59)))
                .isEqualTo("287082");
    }

    private String ticketFor(Member user) {
        return App.find(app.givePassword(user, "").asString(), "name=\"ticket\" value=\"(\\w+)\"");
    }

    private Response giveCode(String ticket, String code) {
        return App.form("/connect/second-factor" + app.query(), "ticket=" + ticket + "&code=" + code);
    }

    @Test
    void eachUserIsWrittenToInTheLanguageThatTheyLastUsed() {
        Business merchant = Business.merchant();
        App app = App.register(merchant.live(), "");
        Member english = Member.trusted(merchant, "owner");
        Member german = Member.trusted(merchant, "owner");
        Api signedIn = app.signIn(german);
        App.parameter(app.givePassword(german, "&scope=openid&ui_locales=de"), "code");

        App.form("/connect/forgot-password", "email=" + german.email());
        String colleague = Member.newAddress();
        signedIn.post("/v1/users", "{'email':'" + colleague + "','role':'owner'}", 201);
        String guest = Member.newAddress();
        signedIn.post("/v1/users", "{'email':'" + guest + "','role':'viewer','language':'en'}", 201);

        assertThat(Member.mail(german.email(), "Passwort zurück")).contains("innerhalb einer Stunde", "ticket=");
        assertThat(Member.mail(colleague, "eingeladen")).contains("Rolle Inhaber");
        assertThat(Member.mail(guest, "invited")).contains("role viewer");
        assertThat(Member.mail(german.email(), "Inhaber")).contains(colleague);
        assertThat(Member.mail(english.email(), "owners")).contains("was invited as an owner");
        signedIn.put("/v1/me/language", "{'language':'fr'}", 422);
        assertThat(signedIn.put("/v1/me/language", "{'language':'en'}", 200)
                        .get("language")
                        .asText())
                .isEqualTo("en");
    }
}
