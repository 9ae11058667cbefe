package dev.girolane.collections.core.journal;

import dev.girolane.collections.core.debit.Debit;
import dev.girolane.collections.core.debit.DebitBlockId;
import dev.girolane.collections.core.payment.DebitRules;
import dev.girolane.collections.core.payment.Payment;
import dev.girolane.model.feed.BankEntry;
import dev.girolane.model.feed.DebitMarksBuilder;
import dev.girolane.model.id.DebitBatchId;
import dev.girolane.model.id.PaymentId;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** One debit in a file, and the entries that a bank books for it. */
record DebitFile(
        World world,
        PaymentId payment,
        DebitBatchId batch,
        String endToEndId,
        String mandate,
        long amount,
        LocalDate day) {
    /** Puts the payment's scheduled debit into a file, if it is ready. */
    static Optional<DebitFile> of(World world, PaymentId id, LocalDate day) {
        DebitBatchId batch = DebitBatchId.next(world.now);
        Payment payment = world.payment(id);
        return DebitRules.ready(payment, world.now).map(debit -> {
            String mandate = payment.debitTerms().mandateReference();
            Debit.Filed filed = new Debit.Filed(batch, DebitBlockId.next(world.now), mandate);
            world.step(journal -> journal.announce(id, locked -> DebitRules.submit(locked, debit, day, filed)));
            return new DebitFile(
                    world,
                    id,
                    batch,
                    debit.endToEndId(payment.terms().transferReference()),
                    mandate,
                    DebitRules.amountOf(payment, debit),
                    day);
        });
    }

    void reject(String code) {
        world.step(journal ->
                journal.announce(payment, locked -> DebitRules.reject(locked, batch, code, false, journal.now())));
    }

    void cancel() {
        world.step(journal -> journal.announce(payment, locked -> DebitRules.takeOut(locked, batch)));
    }

    BankEntry credit(Party payer) {
        return entry(payer, day, amount, endToEndId, BankEntry.Kind.TRANSFER);
    }

    BankEntry returned(Party payer, String code, long charges) {
        return entry(payer, day, -amount - charges, endToEndId, BankEntry.Kind.REVERSAL)
                .with(DebitMarksBuilder.debitMarks().reasonCode(code).build());
    }

    /** As a bank gives it that knows only the mandate. */
    BankEntry returnedUnderItsMandate(Party payer, LocalDate booked, String code, long charges) {
        return entry(payer, booked, -amount - charges, null, BankEntry.Kind.REVERSAL)
                .with(DebitMarksBuilder.debitMarks()
                        .mandateReference(mandate.toLowerCase(Locale.ROOT))
                        .reasonCode(code)
                        .instructed(amount)
                        .build());
    }

    private static BankEntry entry(Party payer, LocalDate day, long amount, String endToEndId, BankEntry.Kind kind) {
        return new BankEntry(
                day,
                World.euros(amount),
                endToEndId,
                null,
                "Lastschrift",
                payer.name(),
                payer.account().iban().value(),
                kind,
                List.of());
    }
}
