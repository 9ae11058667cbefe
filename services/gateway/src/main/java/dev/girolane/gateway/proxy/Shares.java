package dev.girolane.gateway.proxy;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;

/** Divides something scarce among callers. Each may hold only its share, and a bounded number of claims wait their turn. */
final class Shares {
    private final Size size;
    private final Map<String, Holder> holders = new HashMap<>();
    private final Set<Claim> waiting = new LinkedHashSet<>();
    private long held;

    record Size(long each, long inAll, int waitingEach, int waitingInAll) {}

    private static final class Holder {
        long held;
        int waiting;
    }

    /** Is held at once or after a wait, until it is released. */
    final class Claim {
        private final String who;
        private final long amount;
        private final CompletableFuture<Claim> granted = new CompletableFuture<>();
        private boolean holds;

        private Claim(String who, long amount) {
            this.who = who;
            this.amount = amount;
        }

        boolean isGranted() {
            return granted.isDone();
        }

        /** Whether another claim of the same caller is waiting. */
        boolean isAwaited() {
            synchronized (Shares.this) {
                Holder holder = holders.get(who);
                return holds && holder != null && holder.waiting > 0;
            }
        }

        CompletionStage<Claim> whenGranted() {
            return granted;
        }

        /** Gives back what it holds, or its place in the queue. A second call does nothing. */
        void release() {
            end(this).forEach(next -> next.granted.complete(next));
        }
    }

    Shares(Size size) {
        this.size = size;
    }

    /** Answers nothing if the claim would have to wait and the queue is full. */
    synchronized Optional<Claim> claim(String who, long amount) {
        Holder holder = holders.computeIfAbsent(who, first -> new Holder());
        Claim claim = new Claim(who, amount);
        if (holder.waiting == 0 && fits(holder, claim)) {
            hold(holder, claim);
            claim.granted.complete(claim);
        } else if (holder.waiting < size.waitingEach() && waiting.size() < size.waitingInAll()) {
            holder.waiting++;
            waiting.add(claim);
        } else {
            forgetIfIdle(who, holder);
            return Optional.empty();
        }
        return Optional.of(claim);
    }

    /** Answers the claims that now fit. They are told outside the lock. */
    private synchronized List<Claim> end(Claim claim) {
        if (!claim.holds && !waiting.contains(claim)) {
            return List.of();
        }
        Holder holder = requireNonNull(holders.get(claim.who));
        if (waiting.remove(claim)) {
            holder.waiting--;
        } else {
            claim.holds = false;
            holder.held -= claim.amount;
            held -= claim.amount;
        }
        forgetIfIdle(claim.who, holder);
        return waiting.isEmpty() ? List.of() : admitWaiting();
    }

    private List<Claim> admitWaiting() {
        List<Claim> admitted = new ArrayList<>();
        for (Claim next : waiting) {
            Holder holder = requireNonNull(holders.get(next.who));
            if (fits(holder, next)) {
                holder.waiting--;
                hold(holder, next);
                admitted.add(next);
            }
        }
        admitted.forEach(waiting::remove);
        return admitted;
    }

    private boolean fits(Holder holder, Claim claim) {
        return holder.held + claim.amount <= size.each() && held + claim.amount <= size.inAll();
    }

    private void hold(Holder holder, Claim claim) {
        claim.holds = true;
        holder.held += claim.amount;
        held += claim.amount;
    }

    private void forgetIfIdle(String who, Holder holder) {
        if (holder.held == 0 && holder.waiting == 0) {
            holders.remove(who);
        }
    }
}
