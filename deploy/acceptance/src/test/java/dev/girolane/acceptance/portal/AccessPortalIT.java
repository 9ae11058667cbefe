package dev.girolane.acceptance.portal;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.girolane.acceptance.harness.Client;
import dev.girolane.acceptance.harness.Merchant;
import dev.girolane.acceptance.harness.Platform;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.WebElement;

class AccessPortalIT {
    private final Merchant merchant = Merchant.open();
    private final Dashboard portal = new Dashboard();

    @AfterEach
    void closeTheBrowser() {
        portal.close();
    }

    @Test
    void anOwnerConfirmsWhomAKeyInvitedAndSeesWhichKeysALeaverMade() {
        Person leaver = Person.in(merchant.id(), "developer");
        portal.signIn(leaver);
        portal.open("/keys");
        portal.press("Create a key");
        portal.submit("name", "Till");
        portal.expect("Copy the key now");
        assertThat(portal.text("tbody")).contains(" · " + leaver.email());
        Client operator = Platform.liveOperator().with("Girolane-Account", merchant.id());
        operator.send(
                        "DELETE",
                        "/v1/users/"
                                + operator.get("/v1/users")
                                        .expect(200)
                                        .at("/data/0/id")
                                        .asText(),
                        null)
                .expect(200);
        new Client(operator.post("/v1/accounts/" + merchant.id() + "/api-keys", "{\"mode\":\"live\"}")
                        .expect(201)
                        .get("secret")
                        .asText())
                .post("/v1/users", "{\"email\":\"new@shop.example\",\"role\":\"finance\"}")
                .expect(201);

        portal.signIn(Person.in(merchant.id(), "owner"));

        portal.look("/keys", "Restricted: its maker has left");
        portal.look("/team", "Let in by a key");
        portal.confirm("main", "Confirm");
        portal.expect("They are confirmed.");
        assertThat(portal.text("tbody")).doesNotContain("Let in by a key");
    }

    @Test
    void twoStepSignInComesWithRecoveryCodesThatLetOneIn() throws GeneralSecurityException {
        Person owner = Person.in(merchant.id(), "owner");
        portal.signIn(owner);
        portal.open("/profile");
        portal.press("Set it up");
        portal.expect("Scan the QR code");
        portal.browser
                .find("[name=code]")
                .sendKeys(presentCode(portal.text("#secret").replaceAll(".*secret=", "")));
        portal.press("Switch it on");
        portal.expect("Keep these recovery codes");
        List<String> codes = portal.text("#secret").lines().toList();
        assertThat(codes).hasSize(10);
        portal.inspect("recovery-codes");

        portal.browser.driver().executeCdpCommand("Network.clearBrowserCookies", Map.of());
        portal.open("/profile");
        portal.browser.find("#email").sendKeys(owner.email());
        portal.browser.find("#password").sendKeys(owner.password());
        portal.browser.click("button");
        portal.browser.find("#code").sendKeys(codes.get(3));
        portal.browser.click("button");
        portal.browser.find("#mode");

        portal.look("/profile", "you have 9 left");
    }

    @Test
    void theOperatorCapsAResellersFeeAndLiftsTheCap() {
        String id = Platform.liveOperator()
                .post("/v1/accounts", "{\"type\":\"reseller\",\"name\":\"Partner\"}")
                .expect(201)
                .get("id")
                .asText();
        portal.signIn(Person.ofTheOperator());

        assertThat(saveCap(id, "2.5").asInt()).isEqualTo(250);
        assertThat(portal.browser.find("[name=application_fee_cap]").getDomAttribute("value"))
                .isEqualTo("2.5%");
        assertThat(saveCap(id, "").isNull()).isTrue();
    }

    private JsonNode saveCap(String id, String typed) {
        portal.open("/accounts/" + id);
        WebElement field = portal.browser.find("[name=application_fee_cap]");
        field.clear();
        field.sendKeys(typed);
        portal.press("Save the terms");
        portal.expect("The terms are saved.");
        return Platform.liveOperator().get("/v1/accounts/" + id).expect(200).get("application_fee_cap_basis_points");
    }

    /** What an authenticator app would show, by RFC 6238. */
    private static String presentCode(String secret) throws GeneralSecurityException {
        // Base32's letters as digits. The leading 1 keeps the key's leading zeros.
        String digits = secret.chars()
                .mapToObj(letter -> Integer.toString("ABCDEFGHIJKLMNOPQRSTUVWXYZ234567".indexOf(letter), 32))
                .collect(Collectors.joining());
        Mac mac = Mac.getInstance("HmacSHA1");
        mac.init(new SecretKeySpec(
                Arrays.copyOfRange(new BigInteger("1" + digits, 32).toByteArray(), 1, 21), "HmacSHA1"));
        byte[] hash = mac.doFinal(ByteBuffer.allocate(8)
                .putLong(Instant.now().getEpochSecond() / 30)
                .array());
        return "%06d".formatted((ByteBuffer.wrap(hash).getInt(hash[hash.length - 1] & 0xf) & 0x7fffffff) % 1_000_000);
    }
}
