package dev.girolane.identity.reseller;

import static org.assertj.core.api.Assertions.assertThat;

import dev.girolane.identity.Api;
import dev.girolane.identity.Business;
import dev.girolane.identity.OwnKeys;
import io.quarkus.test.common.QuarkusTestResource;
import io.quarkus.test.junit.QuarkusTest;
import org.junit.jupiter.api.Test;

@QuarkusTest
@QuarkusTestResource(OwnKeys.class)
class ResellerIT {
    @Test
    void onlyTheOperatorMovesAMerchantAndTheOldResellerLosesIt() {
        Api operator = Business.operator().live();
        Business first = Business.operator().open("reseller");
        Business second = Business.operator().open("reseller");
        Business merchant = Business.merchant();
        String reseller = merchant.path() + "/reseller";

        merchant.live().put(reseller, choice(first), 403);
        operator.put(reseller, choice(merchant), 422);
        operator.put(second.path() + "/reseller", choice(first), 422);
        operator.put(reseller, choice(first), 200);
        first.live().delete(reseller, 403);
        operator.put(reseller, choice(second), 200);

        first.live().get(merchant.path(), 404);
        assertThat(second.live().get(merchant.path(), 200).get("reseller_id").asText())
                .isEqualTo(second.id());
        assertThat(operator.delete(reseller, 200).get("reseller_id").isNull()).isTrue();
        assertThat(merchant.live()
                        .get("/v1/audit-log?action=account.updated", 200)
                        .at("/data/0/changes/0/from")
                        .asText())
                .isEqualTo(second.id());
    }

    @Test
    void aMerchantStaysWhileItsResellerHasItsMoneyOrItsKeys() {
        Api operator = Business.operator().live();
        Business reseller = Business.operator().open("reseller");
        Business merchant = Business.merchant();
        String path = merchant.path() + "/reseller";
        operator.put(path, choice(reseller), 200);
        String key = reseller.live()
                .post(merchant.path() + "/api-keys", "{'mode':'live'}", 201)
                .get("id")
                .asText();
        operator.patch(merchant.path(), "{'funds_destination':'reseller'}", 200);

        assertThat(operator.delete(path, 409).get("code").asText()).isEqualTo("funds_go_to_reseller");
        operator.patch(merchant.path(), "{'funds_destination':'platform'}", 200);
        assertThat(operator.delete(path, 409).get("code").asText()).isEqualTo("reseller_holds_keys");
        merchant.live().delete("/v1/api-keys/" + key, 200);
        operator.delete(path, 200);
    }

    private static String choice(Business reseller) {
        return "{'reseller_id':'" + reseller.id() + "'}";
    }
}
