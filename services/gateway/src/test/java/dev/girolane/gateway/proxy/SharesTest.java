package dev.girolane.gateway.proxy;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class SharesTest {
    private final Shares shares = new Shares(new Shares.Size(4, 6, 2, 3));

    @Test
    void aCallerBeyondItsShareWaitsInOrderAndHoldsUpNoOther() {
        Shares.Claim first = claim("greedy", 4);
        Shares.Claim second = claim("greedy", 4);
        Shares.Claim third = claim("greedy", 4);
        assertThat(claim("other", 2).isGranted()).isTrue();
        assertThat(second.isGranted()).isFalse();

        first.release();
        first.release();
        assertThat(second.isGranted()).isTrue();
        assertThat(third.isGranted()).isFalse();
    }

    @Test
    void theTotalAndBothQueuesAreBounded() {
        claim("one", 4);
        assertThat(claim("two", 3).isGranted()).isFalse();
        claim("two", 3);
        assertThat(shares.claim("two", 3)).isEmpty();
        claim("three", 3);
        assertThat(shares.claim("four", 3)).isEmpty();
    }

    @Test
    void aClaimThatGivesUpIsNeverGranted() {
        Shares.Claim held = claim("one", 4);
        Shares.Claim impatient = claim("one", 4);
        impatient.release();
        held.release();
        assertThat(impatient.isGranted()).isFalse();
        assertThat(claim("one", 4).isGranted()).isTrue();
    }

    @Test
    void hangingUpFreesNothingWhileTheServiceIsAtWork() {
        Holdings holdings = new Holdings();
        holdings.add(claim("one", 4));
        Shares.Claim next = claim("one", 4);
        holdings.keepUntilAnswered();
        holdings.callerDone();
        assertThat(next.isGranted()).isFalse();
        holdings.release();
        assertThat(next.isGranted()).isTrue();
    }

    private Shares.Claim claim(String who, long amount) {
        return shares.claim(who, amount).orElseThrow();
    }

    @Test
    void aClaimIsAwaitedOnlyWhileItsOwnCallerHasAnotherWaiting() {
        Shares turns = new Shares(new Shares.Size(1, 10, 4, 10));
        Shares.Claim first = turns.claim("busy", 1).orElseThrow();
        Shares.Claim other = turns.claim("other", 1).orElseThrow();
        Shares.Claim second = turns.claim("busy", 1).orElseThrow();

        assertThat(List.of(first, other, second)).map(Shares.Claim::isAwaited).containsExactly(true, false, false);
        first.release();
        assertThat(List.of(first, second)).noneMatch(Shares.Claim::isAwaited);
    }
}
