package dev.girolane.identity.user;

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
import jakarta.inject.Inject;
import java.time.Duration;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

@QuarkusTest
@QuarkusTestResource(OwnKeys.class)
class ConfirmationIT {
    private static final String BANK_ACCOUNT =
            "{'currency':'EUR','iban':'NL91ABNA0417164300','holder':'Harbour Coffee'}";

    @Inject
    TestClock clock;

    private Business merchant;
    private App app;
    private Member owner;
    private String payoutAccounts;

    @BeforeEach
    void openAnAccount() {
        merchant = Business.merchant();
        app = App.register(merchant.live(), "");
        owner = Member.trusted(merchant, "owner");
        payoutAccounts = merchant.path() + "/payout-accounts";
    }

    @Test
    void someoneWhomAKeyInvitedWaitsForAnOwnerAndCannotVouchForAnyone() {
        Member newcomer = Member.of(merchant, "owner");
        Api signedIn = app.signIn(newcomer);
        String confirm = "/v1/users/" + newcomer.id() + "/confirm";
        Api friend = app.signIn(Member.invitedBy(signedIn, "finance"));

        assertThat(Member.mail(owner.email(), "Confirm")).contains(newcomer.email());
        assertThat(code(signedIn.post(payoutAccounts, BANK_ACCOUNT, 403))).isEqualTo("user_unconfirmed");
        assertThat(code(friend.post(payoutAccounts, BANK_ACCOUNT, 403))).isEqualTo("user_unconfirmed");
        assertThat(code(signedIn.post(confirm, "", 403))).isEqualTo("user_unconfirmed");
        assertThat(code(merchant.live().post(confirm, "", 403))).isEqualTo("fresh_sign_in_required");
        assertThat(merchant.terms().get("payout_accounts")).isEmpty();

        assertThat(app.signIn(owner)
                        .post(confirm, "", 200)
                        .get("unconfirmed_until")
                        .isNull())
                .isTrue();
        String set = signedIn.post(payoutAccounts, BANK_ACCOUNT, 201).get("id").asText();
        friend.delete(payoutAccounts + "/" + set, 403);
    }

    @Test
    void theWaitEndsAfterADayAndBeginsAgainWhenAKeyPromotesThem() {
        Member finance = Member.of(merchant, "finance");
        Member viewer = Member.of(merchant, "viewer");
        clock.advance(Duration.ofHours(23));
        app.signIn(finance).post(payoutAccounts, BANK_ACCOUNT, 403);
        clock.advance(Duration.ofHours(1));
        app.signIn(finance).post(payoutAccounts, BANK_ACCOUNT, 201);

        merchant.live().patch("/v1/users/" + viewer.id(), "{'role':'finance'}", 200);

        assertThat(code(app.signIn(viewer).post(payoutAccounts, BANK_ACCOUNT, 403)))
                .isEqualTo("user_unconfirmed");
    }

    @Test
    void someoneWhomAnOwnerInvitedDoesNotWait() {
        Api finance = app.signIn(Member.invitedBy(app.signIn(owner), "finance"));

        assertThat(finance.post(payoutAccounts, BANK_ACCOUNT, 201).get("iban").asText())
                .isEqualTo("NL91ABNA0417164300");
    }

    private static String code(JsonNode refusal) {
        return refusal.get("code").asText();
    }
}
