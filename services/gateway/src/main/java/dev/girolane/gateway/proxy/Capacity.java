package dev.girolane.gateway.proxy;

import dev.girolane.model.Mode;
import dev.girolane.runtime.KeyExchange;
import io.vertx.core.Context;
import io.vertx.core.Vertx;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import org.eclipse.microprofile.config.inject.ConfigProperty;

/** Gives each caller a share of the gateway's memory and of each service. Each replica counts by itself. */
@Singleton
final class Capacity {
    private static final long MEBIBYTE = 1024 * 1024;
    private static final Duration LONGEST_WAIT = Duration.ofSeconds(20);
    /** An expensive request that takes longer is mostly waiting, for a lock, a bank or its caller, so the next one may start beside it. */
    private static final Duration HEAD_START = Duration.ofMillis(500);

    // A paused connection still buffers some of its body, so few may wait for memory.
    private final Shares bodiesOfAccounts = new Shares(new Shares.Size(8 * MEBIBYTE, 32 * MEBIBYTE, 32, 96));
    private final Shares bodiesInSandbox = new Shares(new Shares.Size(8 * MEBIBYTE, 16 * MEBIBYTE, 32, 48));
    private final Shares bodiesOfStrangers = new Shares(new Shares.Size(4 * MEBIBYTE, 16 * MEBIBYTE, 8, 32));
    private final Shares requests = new Shares(new Shares.Size(128, Long.MAX_VALUE, 512, 2_048));
    private final Shares expensiveRequests;
    private final Shares headStarts;
    private final Vertx vertx;
    private final FailureLog failures;

    Capacity(
            Vertx vertx,
            FailureLog failures,
            @ConfigProperty(name = "girolane.expensive-requests", defaultValue = "4") int expensiveAtOnce) {
        this.vertx = vertx;
        this.failures = failures;
        this.expensiveRequests = new Shares(new Shares.Size(expensiveAtOnce, Long.MAX_VALUE, 256, 2_048));
        this.headStarts = new Shares(
                new Shares.Size(Math.max(1, expensiveAtOnce / 4), Long.MAX_VALUE, expensiveAtOnce, Integer.MAX_VALUE));
    }

    /** Runs the next step once the request may keep that many bytes in memory, or else refuses the request. */
    void withMemory(ForwardedRequest forwarded, long bytes, Runnable then) {
        KeyExchange.Grant grant = forwarded.grant();
        Shares shares =
                grant == null ? bodiesOfStrangers : grant.mode() == Mode.SANDBOX ? bodiesInSandbox : bodiesOfAccounts;
        await(forwarded, shares.claim(forwarded.caller(), bytes), then);
    }

    /** Runs the next step once it is the request's turn at its service, or else refuses the request. */
    void inTurn(ForwardedRequest forwarded, Runnable then) {
        String who = forwarded.caller() + " " + forwarded.service();
        if (forwarded.isExpensive()) {
            await(forwarded, expensiveRequests.claim(who, 1), () -> withHeadStart(forwarded, who, then));
        } else {
            await(forwarded, requests.claim(who, 1), then);
        }
    }

    /**
     * A burst of quick ones so runs one after another, and after each comes a rest as long as it took. That leaves other callers' requests
     * room in the service, and room for the work that it goes on doing after it has answered.
     */
    private void withHeadStart(ForwardedRequest forwarded, String who, Runnable then) {
        Optional<Shares.Claim> asked = headStarts.claim(who, 1);
        AtomicLong startedNanos = new AtomicLong(System.nanoTime());
        asked.ifPresent(claim -> forwarded.holdings().atEnd(() -> {
            if (claim.isAwaited()) {
                vertx.setTimer(
                        1
                                + Duration.ofNanos(System.nanoTime() - startedNanos.get())
                                        .toMillis(),
                        rested -> claim.release());
            } else {
                claim.release();
            }
        }));
        whenGranted(forwarded, asked, () -> {
            startedNanos.set(System.nanoTime());
            vertx.setTimer(HEAD_START.toMillis(), over -> asked.ifPresent(Shares.Claim::release));
            then.run();
        });
    }

    private void await(ForwardedRequest forwarded, Optional<Shares.Claim> asked, Runnable then) {
        asked.ifPresent(forwarded.holdings()::add);
        whenGranted(forwarded, asked, then);
    }

    private void whenGranted(ForwardedRequest forwarded, Optional<Shares.Claim> asked, Runnable then) {
        Holdings holdings = forwarded.holdings();
        if (holdings.isReleased()) {
            return;
        }
        if (asked.isEmpty()) {
            refuse(forwarded);
        } else if (asked.get().isGranted()) {
            then.run();
        } else {
            long timer = vertx.setTimer(LONGEST_WAIT.toMillis(), late -> refuse(forwarded));
            holdings.atEnd(() -> vertx.cancelTimer(timer));
            Context own = vertx.getOrCreateContext();
            asked.get()
                    .whenGranted()
                    .thenRun(() -> own.runOnContext(granted -> {
                        if (vertx.cancelTimer(timer)) {
                            then.run();
                        }
                    }));
        }
    }

    private void refuse(ForwardedRequest forwarded) {
        Refusals.send(
                forwarded.request(),
                429,
                "rate_limited",
                "Too many requests like this one are under way. Wait, then try again.");
        failures.note(forwarded, 429, "rate_limited");
    }
}
