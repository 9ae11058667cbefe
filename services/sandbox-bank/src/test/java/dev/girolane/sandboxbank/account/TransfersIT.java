package dev.girolane.sandboxbank.account;

import static org.assertj.core.api.Assertions.assertThat;

import dev.girolane.sandboxbank.Bank;
import dev.girolane.sandboxbank.ClientSettings;
import dev.girolane.testkit.RealServers;
import dev.girolane.testkit.Tenant;
import io.quarkus.test.common.QuarkusTestResource;
import io.quarkus.test.junit.QuarkusTest;
import io.restassured.specification.RequestSpecification;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

@QuarkusTest
@QuarkusTestResource(RealServers.class)
@QuarkusTestResource(ClientSettings.class)
class TransfersIT {
    private final Bank bank = new Bank(Tenant.merchant());

    @Test
    void transfersAtOnceNeverSpendMoreThanThereIsAndAreNumberedWithoutAGap() {
        String from = bank.open("EUR", 750);
        String to = bank.open("EUR", 0);

        List<Integer> statuses = sendAtOnce(from, to, number -> "key-" + number);

        assertThat(statuses)
                .containsOnly(201, 422)
                .filteredOn(status -> status == 201)
                .hasSize(7);
        assertThat(bank.account(from).getLong("balance")).isEqualTo(50);
        assertThat(bank.account(to).getLong("balance")).isEqualTo(700);
        assertThat(bank.account(to).getList("entries.number", Integer.class)).containsExactly(7, 6, 5, 4, 3, 2, 1);
    }

    @Test
    void twinsAreBookedOnceAndAllAnsweredAlikeThoughTheMoneyIsThenGone() {
        String from = bank.open("EUR", 200);
        String to = bank.open("EUR", 0);

        assertThat(sendAtOnce(from, to, number -> "key-" + number % 2)).containsOnly(201);

        assertThat(bank.account(to).getList("entries.amount", Integer.class)).containsExactly(100, 100);
    }

    private List<Integer> sendAtOnce(String from, String to, IntFunction<String> key) {
        String body = "{\"amount\":100,\"currency\":\"EUR\",\"debtor_iban\":\"%s\",\"creditor_iban\":\"%s\"}"
                .formatted(from, to);
        List<RequestSpecification> requests = IntStream.range(0, 16)
                .mapToObj(number -> bank.tenant()
                        .request()
                        .header("Idempotency-Key", key.apply(number))
                        .body(body))
                .toList();
        List<CompletableFuture<Integer>> sent = requests.stream()
                .map(request -> CompletableFuture.supplyAsync(
                        () -> request.post("/v1/sandbox/transfers").statusCode(), task -> new Thread(task).start()))
                .toList();
        return sent.stream().map(CompletableFuture::join).toList();
    }
}
