package dev.girolane.collections.debit;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.girolane.collections.core.debit.Debit;
import dev.girolane.collections.core.debit.DebitBlockId;
import dev.girolane.collections.core.debit.DebitDays;
import dev.girolane.collections.core.debit.Mandate;
import dev.girolane.collections.core.debit.Presented;
import dev.girolane.collections.core.payment.Change;
import dev.girolane.collections.core.payment.Changed;
import dev.girolane.collections.core.payment.DebitRules;
import dev.girolane.collections.core.payment.Payment;
import dev.girolane.model.id.MandateId;
import dev.girolane.model.id.PaymentId;
import dev.girolane.model.schedule.Billing;
import dev.girolane.money.CreditorReference;
import dev.girolane.money.SepaText;
import java.time.Instant;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Decides, for some locked payments, which debits join a batch and what the file says of each. */
final class Gathering {
    private static final int LONGEST_MESSAGE = 140;

    private final StoredBatch batch;
    private final Instant now;
    private final Map<Key, DebitBlock> blocks = new LinkedHashMap<>();
    private final Map<DebitBlockId, List<Pain008.Item>> items = new LinkedHashMap<>();
    private final List<Changed> changes = new ArrayList<>();
    private final List<Joined> joined = new ArrayList<>();
    private final Map<MandateId, LocalDate> used = new HashMap<>();

    private record Key(LocalDate day, SequenceType type) {}

    /**
     * What the payer's bank has seen of a mandate.
     *
     * @param lastCollected what the latest debit that it paid said
     * @param inUse whether it has paid a debit, or has one to decide on
     */
    record History(@Nullable Presented lastCollected, boolean inUse) {}

    record Joined(PaymentId payment, int number, Presented presented) {}

    Gathering(StoredBatch batch, List<DebitBlock> known, Instant now) {
        this.batch = batch;
        this.now = now;
        known.forEach(block -> blocks.put(new Key(block.day(), block.type()), block));
    }

    void consider(Payment payment, Mandate mandate, History history) {
        Debit debit = DebitRules.ready(payment, now)
                .filter(ready -> !ready.day().isAfter(batch.lastDay()))
                .orElse(null);
        if (debit == null) {
            note(
                    payment,
                    now.isBefore(payment.terms().expiresAt()) ? Change.quietly(payment) : DebitRules.lapse(payment));
            return;
        }
        LocalDate day = DebitDays.notBefore(debit.day(), batch.firstDay());
        boolean inUse = history.inUse() || used.containsKey(mandate.id());
        if (!mandate.allowsDebitOn(day) || (mandate.oneOff() && inUse)) {
            note(payment, DebitRules.abandon(payment));
            return;
        }
        long amount = DebitRules.amountOf(payment, debit);
        SequenceType type = mandate.oneOff()
                ? SequenceType.OOFF
                : inUse || mandate.imported() != null ? SequenceType.RCUR : SequenceType.FRST;
        DebitBlock block = blocks.compute(
                new Key(day, type),
                (key, known) -> (known != null
                                ? known
                                : new DebitBlock(
                                        DebitBlockId.next(now.plus(blocks.size(), ChronoUnit.MICROS)), day, type, 0, 0))
                        .plus(amount));
        String endToEndId = debit.endToEndId(payment.terms().transferReference());
        items.computeIfAbsent(block.id(), none -> new ArrayList<>())
                .add(new Pain008.Item(
                        endToEndId,
                        amount,
                        message(payment, endToEndId),
                        mandate,
                        history.lastCollected() != null ? history.lastCollected() : mandate.imported()));
        Mandate.Debtor debtor = requireNonNull(mandate.debtor());
        joined.add(new Joined(
                payment.id(),
                debit.number(),
                new Presented(
                        mandate.reference(),
                        debtor.iban(),
                        debtor.holder(),
                        batch.creditor().id(),
                        batch.creditor().name())));
        used.merge(
                mandate.id(),
                DebitDays.notBefore(day, requireNonNullElse(mandate.lastUsedOn(), day)),
                DebitDays::notBefore);
        note(
                payment,
                DebitRules.submit(payment, debit, day, new Debit.Filed(batch.id(), block.id(), mandate.reference())));
    }

    Collection<DebitBlock> blocks() {
        return blocks.values();
    }

    Map<DebitBlockId, List<Pain008.Item>> items() {
        return items;
    }

    List<Changed> changes() {
        return changes;
    }

    List<Joined> joined() {
        return joined;
    }

    /** The latest day on which each mandate is now used. */
    Map<MandateId, LocalDate> used() {
        return used;
    }

    /** A cycle whose schedule has no reference has the schedule's id, which tells a payer nothing. */
    private static @Nullable String ownReference(Payment payment) {
        String reference = payment.terms().reference();
        String schedule = payment.details().metadata().get(Billing.SCHEDULE_KEY);
        return reference != null && schedule != null && reference.startsWith(schedule) ? null : reference;
    }

    private void note(Payment before, Change change) {
        changes.add(new Changed(before, change.announcedAfter(before)));
    }

    /**
     * The payer reads it, so the merchant's words come first. It ends with the id, for an export that has only the text. Words that
     * hold a reference are left out, since they would make the entry name something else too.
     */
    private static String message(Payment payment, String endToEndId) {
        String words = SepaText.of(
                Stream.of(
                                payment.isOnOwnAccount()
                                        ? null
                                        : payment.details().merchantName(),
                                ownReference(payment),
                                payment.details().description())
                        .filter(Objects::nonNull)
                        .collect(Collectors.joining(" ")),
                LONGEST_MESSAGE - endToEndId.length() - 1);
        return CreditorReference.findIn(words).isEmpty() ? (words + " " + endToEndId).strip() : endToEndId;
    }
}
