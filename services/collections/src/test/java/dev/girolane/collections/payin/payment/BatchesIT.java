package dev.girolane.collections.payin.payment;

import static org.assertj.core.api.Assertions.assertThat;

import io.quarkus.test.junit.QuarkusTest;
import io.restassured.path.json.JsonPath;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

@QuarkusTest
class BatchesIT extends MoneyServiceTest {
    private static final String QR_IBAN = "CH4431999123000889012";

    private OwnAccount usualEuros;

    /** Other tests take euros into the default account. */
    @AfterEach
    void restoreTheDefault() {
        if (usualEuros != null) {
            expect(
                    200,
                    OPERATOR.request()
                            .body("{\"default\":true}")
                            .patch("/v1/collection-accounts/"
                                    + usualEuros.account().id()));
        }
    }

    @Test
    void aQrIbanIsNeitherACollectionAccountNorADestination() {
        String account = "{'iban':'" + QR_IBAN + "','currency':'CHF','holder':'Operator','feed':'files'}";
        String refund = "{'payment_id':'%s','destination':{'name':'Paula Payer','iban':'%s'}}"
                .formatted(paid(1_000, 1_000).getString("id"), QR_IBAN);

        assertThat(post(OPERATOR, "/v1/collection-accounts", account, 422).getString("detail"))
                .contains("QR-IBAN");
        assertThat(post(merchant, "/v1/refunds", refund, 422).getString("detail"))
                .contains("QR-IBAN");
    }

    @Test
    void aRefundWaitsForADestinationIfTheStatementGaveAQrIban() {
        JsonPath payment = ask(1_000, "");
        own.book(1_000, reference(payment), "Paula Payer", QR_IBAN);

        assertThat(refund(payment, "").getString("waiting_for")).isEqualTo("destination");
    }

    @Test
    void eurosThatLeaveSepaGoInAFileOfTheirOwn() {
        usualEuros = OwnAccount.open("EUR", accounts, poster);
        own = usualEuros.another();
        for (String payer : List.of(OwnAccount.PAYER_IBAN, "TR330006100519786457841326", STRANGER_IBAN)) {
            JsonPath payment = post(merchant, "/v1/payments", "{'amount':100,'currency':'EUR'}", 201);
            own.book(100, reference(payment), "Işık Yıldız", payer);
            awaitWaiting(refund(payment, ""), "signature");
        }
        bankSays(300);

        assertThat(file(makeBatch())).contains("<NbOfTxs>2<", "<Cd>SEPA<", "Isik Yildiz");
        assertThat(file(makeBatch())).contains("<NbOfTxs>1<", "<Cd>NURG<", "TR330006100519786457841326");
    }

    private JsonPath makeBatch() {
        return post(
                OPERATOR,
                "/v1/outbound-batches",
                "{'collection_account_id':'" + own.account().id() + "'}",
                201);
    }

    private static String file(JsonPath batch) {
        return OPERATOR.request().get(batch.getString("file_path")).asString();
    }
}
