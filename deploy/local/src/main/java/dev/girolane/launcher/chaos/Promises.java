package dev.girolane.launcher.chaos;

import dev.girolane.money.CreditorReference;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;

/**
 * What the platform and the bank acknowledged. Every request was repeated until its answer was definite, so nothing else may exist.
 *
 * @param made the ids of payments, refunds, payouts and cycles
 * @param paid what payers were told had left their accounts, by the reference that they gave
 * @param failures of the run itself, such as an answer that it should never get
 */
record Promises(Set<String> made, Map<String, Long> paid, Queue<String> failures) {
    Promises() {
        this(ConcurrentHashMap.newKeySet(), new ConcurrentHashMap<>(), new ConcurrentLinkedQueue<>());
    }

    void notePaid(CreditorReference reference, long amount) {
        paid.merge(reference.value(), amount, Long::sum);
    }
}
