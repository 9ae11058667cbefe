package dev.girolane.acceptance.banks;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.girolane.acceptance.harness.Client;
import dev.girolane.acceptance.harness.Merchant;
import dev.girolane.acceptance.harness.Payer;
import dev.girolane.acceptance.harness.Platform;
import dev.girolane.acceptance.harness.Reply;
import dev.girolane.model.Mode;
import dev.girolane.model.TraceParent;
import dev.girolane.model.id.InstructionId;
import dev.girolane.model.instruction.Transfers;
import dev.girolane.model.json.Json;
import dev.girolane.money.Bic;
import dev.girolane.money.CreditorReference;
import dev.girolane.money.Iban;
import dev.girolane.money.Money;
import java.net.URI;
import java.time.Instant;
import java.util.Base64;
import java.util.Currency;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Calls pis-gateway as collections does, with the credential that the launcher gave this platform's collections. */
class TransferIT {
    private static final String ELSEWHERE = "NL91ABNA0417164300";
    private static Client service;
    private static String base;

    private final Client operator = Platform.operator();
    private final BankAccount from = BankAccount.open(operator, "EUR", 10_000);
    private final BankAccount to = BankAccount.open(Merchant.open().api(), "EUR", 0);

    private record Sent(String id, String reference, JsonNode state) {}

    @BeforeAll
    static void signIn() {
        String basic = Base64.getEncoder()
                .encodeToString(("collections:" + Platform.setting("secret.service.collections")).getBytes(UTF_8));
        service = new Client(Client.anonymous()
                .with("Authorization", "Basic " + basic)
                .send(
                        "POST",
                        "http://127.0.0.1:" + Platform.setting("port.identity") + "/internal/service-tokens",
                        null)
                .expect(200)
                .get("token")
                .asText());
        base = "http://127.0.0.1:" + Platform.setting("port.pis-gateway") + "/internal";
    }

    @Test
    void movesMoneyOnlyOnceAuthorisedAndOnlyOnce() {
        Sent sent = create(to.iban(), 1_500);
        assertThat(sent.state().get("status").asText()).isEqualTo("awaiting_approval");
        assertThat(sent.state().get("needs_signature").asBoolean()).isFalse();
        assertThat(from.balance()).isEqualTo(10_000);

        assertThat(authorise(sent).expect(200).get("approval_url").isNull()).isTrue();
        authorise(sent).expect(200);
        assertThat(withdraw(sent)).isEqualTo("executed");
        assertThat(to.balance()).isEqualTo(1_500);
        assertThat(from.entries())
                .singleElement()
                .satisfies(
                        debit -> assertThat(debit.get("end_to_end_id").asText()).isEqualTo(sent.reference()));
    }

    @ParameterizedTest
    @CsvSource({
        "error,create",
        "lost_answer,create",
        "error,authorise",
        "lost_answer,authorise",
        "error,status",
        "lost_answer,status"
    })
    void isMadeOnceWhateverIsLost(String kind, String operation) {
        String id = InstructionId.next(Instant.now()).value();
        String reference = CreditorReference.random(new Random()).value();
        Fault.of("{\"kind\":\"%s\",\"operation\":\"%s\",\"times\":1}".formatted(kind, operation))
                .during(() -> {
                    for (int round = 0; round < 3; round++) {
                        Sent sent = put(id, reference, to.iban(), 700);
                        authorise(sent);
                        status(sent);
                    }
                });
        assertThat(status(new Sent(id, reference, null))).isEqualTo("executed");
        assertThat(to.entries()).hasSize(1);
        assertThat(from.balance()).isEqualTo(9_300);
    }

    @Test
    void aWithdrawnTransferCannotBeAuthorisedOrCreatedLater() {
        Sent sent = create(to.iban(), 100);
        assertThat(withdraw(sent)).isEqualTo("abandoned");
        authorise(sent).expect(200);

        Sent early = new Sent(InstructionId.next(Instant.now()).value(), sent.reference(), null);
        withdraw(early);
        assertThat(put(early.id(), early.reference(), to.iban(), 100)
                        .state()
                        .get("status")
                        .asText())
                .isEqualTo("abandoned");
        assertThat(from.entries()).isEmpty();
    }

    @Test
    void theOperatorSignsABatchOnOnePage() {
        Fault.of("{\"kind\":\"signature\",\"iban\":\"%s\"}".formatted(from.iban()))
                .during(() -> {
                    Sent one = create(to.iban(), 100);
                    Sent other = create(ELSEWHERE, 200);
                    assertThat(one.state().get("needs_signature").asBoolean()).isTrue();
                    authorise(one, other).expect(200);
                    String page = authorise(one, other)
                            .expect(200)
                            .get("approval_url")
                            .asText();
                    assertThat(status(one)).isEqualTo("awaiting_approval");

                    assertThat(Payer.approve(page)).isEqualTo("https://operator.example/signed");
                    assertThat(List.of(status(one), status(other))).containsOnly("executed");
                    assertThat(from.balance()).isEqualTo(9_700);
                });
    }

    @Test
    void oneThatIsWithdrawnWhileItsPageIsOpenIsLeftOutOfWhatIsSigned() {
        Fault.of("{\"kind\":\"signature\",\"iban\":\"%s\"}".formatted(from.iban()))
                .during(() -> {
                    Sent one = create(to.iban(), 100);
                    Sent other = create(ELSEWHERE, 200);
                    authorise(one, other).expect(200);

                    assertThat(withdraw(one)).isEqualTo("abandoned");

                    Payer.approve(
                            authorise(other).expect(200).get("approval_url").asText());
                    assertThat(List.of(status(one), status(other))).containsExactly("abandoned", "executed");
                    assertThat(from.balance()).isEqualTo(9_800);
                });
    }

    @Test
    void failsWithoutFunds() {
        Sent sent = create(to.iban(), 10_001);
        authorise(sent).expect(200);
        assertThat(service.get(base + "/transfers/" + sent.id())
                        .expect(200)
                        .get("failure_reason")
                        .asText())
                .isEqualTo("insufficient_funds");
    }

    @Test
    void comesBackLessAChargeWithItsEndToEndId() {
        Sent sent = create(ELSEWHERE, 1_000);
        authorise(sent).expect(200);
        String request = "{\"reference\":\"%s\",\"charge\":150}".formatted(sent.reference());
        operator.post("/v1/sandbox/returns", request).expect(201);
        operator.post("/v1/sandbox/returns", request).expect(422);
        assertThat(from.entries().get(0).get("amount").asLong()).isEqualTo(850);
        assertThat(from.entries().get(0).get("end_to_end_id").asText()).isEqualTo(sent.reference());
    }

    @ParameterizedTest
    @CsvSource({"Mueller Astrid,match", "A. Müller,close_match", "Bo Lind,no_match"})
    void checksAPayee(String name, String result) {
        assertThat(service.post(
                                base + "/payee-checks",
                                "{\"mode\":\"sandbox\",\"iban\":\"%s\",\"name\":\"%s\"}".formatted(to.iban(), name))
                        .expect(200)
                        .get("result")
                        .asText())
                .isEqualTo(result);
    }

    private Sent create(String creditor, long amount) {
        return put(
                InstructionId.next(Instant.now()).value(),
                CreditorReference.random(new Random()).value(),
                creditor,
                amount);
    }

    private Sent put(String id, String reference, String creditor, long amount) {
        Transfers.Request request = new Transfers.Request(
                Mode.SANDBOX,
                new Bic("SANDDEFF"),
                new Iban(from.iban()),
                new Money(amount, Currency.getInstance("EUR")),
                "Astrid Müller",
                new Iban(creditor),
                null,
                null,
                new CreditorReference(reference),
                "Refund",
                TraceParent.start(),
                null);
        return new Sent(
                id,
                reference,
                service.send("PUT", base + "/transfers/" + id, Json.write(request))
                        .expect(200));
    }

    private static Reply authorise(Sent... all) {
        return service.post(
                base + "/transfers/authorisations",
                Json.write(new Transfers.Authorise(
                        Stream.of(all).map(sent -> new InstructionId(sent.id())).toList(),
                        URI.create("https://operator.example/signed"),
                        null)));
    }

    private static String status(Sent sent) {
        return service.get(base + "/transfers/" + sent.id())
                .expect(200)
                .get("status")
                .asText();
    }

    private static String withdraw(Sent sent) {
        return service.send("POST", base + "/transfers/" + sent.id() + "/withdraw", null)
                .expect(200)
                .get("status")
                .asText();
    }
}
