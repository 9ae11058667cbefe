package dev.girolane.collections.core.journal;

import dev.girolane.collections.core.credit.Credit;
import dev.girolane.collections.core.credit.CreditId;
import dev.girolane.model.id.CustomerId;
import dev.girolane.model.outbound.Destination;
import dev.girolane.money.Iban;
import java.util.LinkedHashSet;
import java.util.Set;

/** What one transaction has learnt, or must forget, about the bank accounts from which customers pay. */
public final class Lessons {
    private final Set<Lesson> learnt = new LinkedHashSet<>();
    private final Set<CreditId> forgotten = new LinkedHashSet<>();

    public record Lesson(CreditId credit, Iban iban, CustomerId customer) {}

    /** These are stored after the others have been forgotten. */
    public Set<Lesson> learnt() {
        return learnt;
    }

    public Set<CreditId> forgotten() {
        return forgotten;
    }

    void learn(Credit credit, CustomerId customer) {
        Destination origin = credit.origin();
        if (origin != null) {
            learnt.add(new Lesson(credit.id(), origin.iban(), customer));
        }
    }

    void forget(Credit credit) {
        learnt.removeIf(lesson -> lesson.credit().equals(credit.id()));
        forgotten.add(credit.id());
    }
}
