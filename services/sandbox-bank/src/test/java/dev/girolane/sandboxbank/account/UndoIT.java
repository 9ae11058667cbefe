package dev.girolane.sandboxbank.account;

import static org.assertj.core.api.Assertions.assertThat;

import dev.girolane.model.json.Json;
import dev.girolane.sandboxbank.Bank;
import dev.girolane.sandboxbank.ClientSettings;
import dev.girolane.testkit.RealServers;
import dev.girolane.testkit.Tenant;
import io.quarkus.test.common.QuarkusTestResource;
import io.quarkus.test.junit.QuarkusTest;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

@QuarkusTest
@QuarkusTestResource(RealServers.class)
@QuarkusTestResource(ClientSettings.class)
class UndoIT {
    private final Bank payers = new Bank(Tenant.merchant());
    private final Bank operator = new Bank(Tenant.operator());
    private String buyer;
    private String stranger;
    private String collecting;

    @BeforeEach
    void open() {
        buyer = payers.open("EUR", 1000);
        stranger = payers.open("EUR", 1000);
        collecting = operator.open("EUR", 0);
    }

    @Test
    void theBankRecallsExactlyTheChosenOneOfAlikeCredits() {
        send(payers, buyer, collecting, 100, "first");
        send(payers, buyer, collecting, 100, "second");
        send(payers, buyer, collecting, 7, "third");
        send(payers, stranger, collecting, 100, "fourth");

        assertThat(undo("reversals", Map.of("iban", collecting, "entry_number", 1)))
                .isEqualTo(201);
        assertThat(undo("reversals", Map.of("iban", collecting, "entry_number", 1)))
                .isEqualTo(422);
        assertThat(undo("reversals", Map.of("debtor_iban", buyer, "amount", 100, "marked", false)))
                .isEqualTo(201);

        assertThat(operator.account(collecting).getList("entries.end_to_end_id"))
                .startsWith("second", "first");
        assertThat(operator.account(collecting).getList("entries.bank_transaction_code"))
                .startsWith(null, "PMNT-RCDT-RPCR");
        assertThat(payers.account(buyer).getLong("balance")).isEqualTo(993);
        assertThat(payers.account(stranger).getLong("balance")).isEqualTo(900);
    }

    @Test
    void aReturnIsMarkedOnBothAccounts() {
        send(payers, buyer, collecting, 500, "in");
        send(operator, collecting, stranger, 300, "out");

        assertThat(undo("returns", Map.of("creditor_iban", stranger, "charge", 20)))
                .isEqualTo(201);

        assertThat(operator.account(collecting).getMap("entries[0]"))
                .containsAllEntriesOf(Map.of(
                        "amount",
                        280,
                        "end_to_end_id",
                        "out",
                        "counterparty_iban",
                        stranger,
                        "bank_transaction_code",
                        "PMNT-ICDT-RRTN"));
        assertThat(payers.account(stranger).getMap("entries[0]"))
                .containsAllEntriesOf(Map.of("amount", -300, "bank_transaction_code", "PMNT-RCDT-RRTN"));
    }

    @Test
    void aRequestThatCouldMeanAnyEntryIsRefused() {
        send(payers, buyer, collecting, 100, "only");

        assertThat(undo("reversals", Map.of("iban", collecting))).isEqualTo(422);
        assertThat(undo("reversals", Map.of("reference", " "))).isEqualTo(422);
        assertThat(undo("reversals", Map.of("entry_number", 1))).isEqualTo(422);
    }

    private static void send(Bank bank, String from, String to, long amount, String endToEndId) {
        bank.tenant()
                .request()
                .body(Json.write(Map.of(
                        "amount",
                        amount,
                        "currency",
                        "EUR",
                        "debtor_iban",
                        from,
                        "creditor_iban",
                        to,
                        "remittance",
                        "Rent",
                        "end_to_end_id",
                        endToEndId)))
                .post("/v1/sandbox/transfers")
                .then()
                .statusCode(201);
    }

    private int undo(String route, Map<String, Object> body) {
        return operator.tenant()
                .request()
                .body(Json.write(body))
                .post("/v1/sandbox/" + route)
                .statusCode();
    }
}
