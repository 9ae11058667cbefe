package dev.girolane.pis.ebics;

import static org.assertj.core.api.Assertions.assertThat;

import dev.girolane.model.Mode;
import dev.girolane.model.id.AccountId;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class PlacesTest {
    @Test
    void aTenantWithSlowBanksTakesNobodyElsesPlace() throws InterruptedException {
        Places places = new Places();
        AccountId slow = new AccountId("acct_slow");
        CountDownLatch entered = new CountDownLatch(Places.MOST_OF_A_TENANT);
        CompletableFuture<String> bank = new CompletableFuture<>();
        List<CompletableFuture<Optional<String>>> waiting = Stream.generate(() -> places.run(Mode.LIVE, slow, () -> {
                            entered.countDown();
                            return bank.join();
                        })
                        .subscribeAsCompletionStage())
                .limit(Places.MOST_OF_A_TENANT)
                .toList();
        entered.await();

        assertThat(Stream.of(slow, new AccountId("acct_other"), null)
                        .map(owner -> places.run(Mode.LIVE, owner, () -> "done")
                                .await()
                                .indefinitely()
                                .isPresent()))
                .containsExactly(false, true, true);
        bank.complete("answer");
        waiting.forEach(CompletableFuture::join);
        assertThat(places.run(Mode.LIVE, slow, () -> "done").await().indefinitely())
                .isPresent();
    }
}
