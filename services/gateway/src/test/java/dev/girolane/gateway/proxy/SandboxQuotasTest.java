package dev.girolane.gateway.proxy;

import static org.assertj.core.api.Assertions.assertThat;

import dev.girolane.model.id.AccountId;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SandboxQuotasTest {
    private final SandboxQuotas quotas = new SandboxQuotas(Clock.fixed(Instant.EPOCH, ZoneOffset.UTC), 24, 1);
    private final AccountId account = AccountId.next(Instant.EPOCH);

    @Test
    void aUsedQuotaSaysHowLongToWaitAndConcernsNoOtherAccount() {
        assertThat(admitted(account, 200)).isEqualTo(24);
        assertThat(quotas.of(account, 200).admit()).isEqualTo(Duration.ofHours(1));
        assertThat(admitted(AccountId.next(Instant.EPOCH), 1)).isEqualTo(24);
    }

    @Test
    void itGrowsWithTheRateLimit() {
        assertThat(admitted(account, 2_000)).isEqualTo(240);
        assertThat(admitted(account, 1_000_000)).isEqualTo(1_000);
    }

    @Test
    void largeBodiesUseItUpToo() {
        quotas.of(account, 200).charge(2 * 1024 * 1024);
        assertThat(admitted(account, 200)).isZero();
    }

    private long admitted(AccountId who, int rate) {
        return IntStream.range(0, 1_000)
                .filter(write -> quotas.of(who, rate).admit().isZero())
                .count();
    }
}
