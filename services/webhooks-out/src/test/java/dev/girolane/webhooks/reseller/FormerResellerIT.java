package dev.girolane.webhooks.reseller;

import static dev.girolane.testkit.Eventually.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import dev.girolane.model.CloudEvent;
import dev.girolane.model.Mode;
import dev.girolane.model.Topic;
import dev.girolane.model.account.AccountStatus;
import dev.girolane.model.account.AccountType;
import dev.girolane.model.account.AccountView;
import dev.girolane.model.account.KybStatus;
import dev.girolane.model.id.AccountId;
import dev.girolane.testkit.Tenant;
import dev.girolane.testkit.TestKafka;
import dev.girolane.web.caller.Caller;
import dev.girolane.web.caller.CallerBuilder;
import dev.girolane.webhooks.harness.ServiceTest;
import dev.girolane.webhooks.harness.StubUsers;
import io.quarkus.test.junit.QuarkusTest;
import io.restassured.specification.RequestSpecification;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

@QuarkusTest
class FormerResellerIT extends ServiceTest {
    private static final String SMS =
            "{\"account_sid\":\"AC%s\",\"auth_token\":\"t\",\"from\":\"+4790000000\"}".formatted("0".repeat(32));

    private final Tenant reseller = Tenant.of(AccountType.RESELLER);
    private final Tenant shop = merchant.under(reseller).with(KybStatus.PENDING);

    @Test
    void aMovePausesTheEndpointsAndRemovesTheSendersThatTheResellerSet() {
        announce(1, reseller.id());
        Hook own = subscribe(shop, "");
        Hook redirected = subscribe(shop, "");
        Hook rotated = subscribe(shop, "");
        Hook takenBack = subscribe(shop, "");
        String made = "/v1/webhook-endpoints/"
                + expect(201, byReseller().body(newUrl()).post("/v1/webhook-endpoints"))
                        .get("id")
                        .asText();
        expect(200, byReseller().body(newUrl()).patch(redirected.path()));
        expect(200, byReseller().post(rotated.path() + "/rotate-secret"));
        expect(200, byReseller().post(takenBack.path() + "/rotate-secret"));
        takenBack.post("/rotate-secret", 200);
        expect(200, byReseller().body(SMS).put("/v1/message-senders/sms"));
        expect(200, shop.live().request().body(SMS).put("/v1/message-senders/sms"));
        announce(2, reseller.id());
        assertThat(status(made)).isEqualTo("active");

        announce(3, null);

        assertThat(List.of(made, redirected.path(), rotated.path()))
                .extracting(this::status)
                .containsOnly("paused");
        assertThat(List.of(own.path(), takenBack.path()))
                .extracting(this::status)
                .containsOnly("active");
        assertThat(get(shop, "/v1/message-senders").get("sms").isNull()).isTrue();
        assertThat(get(shop.live(), "/v1/message-senders").get("sms").isNull()).isFalse();

        String missed = publish(shop, "payment.settled");
        eventually().until(() -> own.ids().contains(missed));
        assertThat(rotated.ids()).doesNotContain(missed);
        rotated.post("/resume", 200);
        advance(Duration.ZERO);
        eventually().until(() -> rotated.ids().contains(missed));
    }

    @Test
    void aResellersTokenFromBeforeAMoveChangesNothingUntilTheMerchantComesBack() {
        announce(1, reseller.id());
        Hook hook = subscribe(shop, "");
        announce(2, Tenant.of(AccountType.RESELLER).id());

        expect(404, byReseller().body(newUrl()).post("/v1/webhook-endpoints"));
        expect(404, byReseller().body(newUrl()).patch(hook.path()));
        expect(404, byReseller().post(hook.path() + "/resume"));
        expect(404, byReseller().body(SMS).put("/v1/message-senders/sms"));

        announce(3, reseller.id());
        expect(200, byReseller().body(newUrl()).patch(hook.path()));
    }

    @Test
    void aMoveTakesBackWhatRemovedUsersSetAndLeavesWhatTheOthersDid() {
        announce(1, reseller.id());
        Hook kept = subscribe(shop, "");
        Hook redirected = subscribe(shop, "");
        Hook rotated = subscribe(shop, "");
        expect(200, byKeyOf(StubUsers.PRESENT).body(newUrl()).patch(kept.path()));
        expect(200, byKeyOf("user_removed").body(newUrl()).patch(redirected.path()));
        expect(200, byKeyOf("user_removed").post(rotated.path() + "/rotate-secret"));
        expect(200, byKeyOf("user_removed").body(SMS).put("/v1/message-senders/sms"));

        announce(2, null);

        eventually().until(() -> status(redirected.path()).equals("paused"));
        assertThat(List.of(status(rotated.path()), status(kept.path()))).containsExactly("paused", "active");
        assertThat(get(shop, "/v1/message-senders").get("sms").isNull()).isTrue();
    }

    private RequestSpecification byKeyOf(String user) {
        return Tenant.as(CallerBuilder.caller()
                .credential("key_test")
                .mode(shop.mode())
                .scopes(shop.scopes())
                .accountId(shop.id())
                .accountType(shop.type())
                .accountNumber(1)
                .accountName("Test Shop")
                .accountStatus(AccountStatus.ACTIVE)
                .kybStatus(shop.kyb())
                .everApproved(false)
                .provenance(new Caller.Provenance(user, null, false, shop.id()))
                .resellerId(reseller.id())
                .build());
    }

    private void announce(long version, @Nullable AccountId parent) {
        CloudEvent<Record> event = event(
                Mode.LIVE,
                "account.updated",
                shop.id(),
                shop.id().value(),
                new AccountView(
                        shop.id(),
                        1,
                        version,
                        AccountType.MERCHANT,
                        "Test Shop",
                        parent,
                        AccountStatus.ACTIVE,
                        KybStatus.PENDING,
                        200,
                        Instant.EPOCH));
        TestKafka.send(Topic.ACCOUNTS, event);
        awaitLogged(shop.live(), event.id().value());
    }

    private RequestSpecification byReseller() {
        return shop.request(AccountStatus.ACTIVE, reseller);
    }

    private String newUrl() {
        return "{\"url\":\"" + receiver.listen().url() + "\"}";
    }

    private String status(String path) {
        return get(shop, path).get("status").asText();
    }
}
