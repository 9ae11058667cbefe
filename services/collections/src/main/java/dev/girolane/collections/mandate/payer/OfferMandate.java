package dev.girolane.collections.mandate.payer;

import static java.util.Objects.requireNonNull;

import dev.girolane.collections.core.payment.Payment;
import dev.girolane.collections.mandate.CreateMandate;
import dev.girolane.collections.mandate.MandateStore;
import dev.girolane.collections.payin.checkout.MandateOffers;
import dev.girolane.collections.payin.checkout.MandateText;
import dev.girolane.collections.payin.checkout.Visitor;
import dev.girolane.collections.payin.payment.MandateSetups;
import dev.girolane.database.Database;
import dev.girolane.database.Steps;
import dev.girolane.model.debit.DebitScheme;
import dev.girolane.model.debit.MandateStatus;
import dev.girolane.model.debit.MandateView;
import dev.girolane.model.id.CollectionAccountId;
import dev.girolane.model.id.MandateId;
import dev.girolane.runtime.language.Words;
import dev.girolane.web.caller.Caller;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Opens a first payment's mandate, and takes the payer's agreement to it at the checkout. */
@Singleton
final class OfferMandate implements MandateSetups, MandateOffers {
    private final CreateMandate creator;
    private final FindParties finder;
    private final MandateStore store;
    private final Database database;
    private final Clock clock;

    OfferMandate(CreateMandate creator, FindParties finder, MandateStore store, Database database, Clock clock) {
        this.creator = creator;
        this.finder = finder;
        this.store = store;
        this.database = database;
        this.clock = clock;
    }

    @Override
    public Uni<Opener> prepare(Caller merchant, CollectionAccountId account, DebitScheme scheme) {
        return creator.prepare(merchant, account)
                .map(collecting ->
                        (transaction, payment) -> creator.createFor(transaction, collecting, payment, scheme));
    }

    @Override
    public Uni<Optional<MandateText>> offer(Payment payment, Words words) {
        MandateId id = payment.details().setsUpMandate();
        return id == null
                ? Steps.just(Optional.empty())
                : finder.of(id)
                        .map(parties -> Optional.of(parties)
                                .filter(one -> one.mandate().status() == MandateStatus.PENDING)
                                .map(one -> text(one, words)));
    }

    @Override
    public Uni<Void> agree(Payment payment, MandateText text, Words words, Visitor.Trace visitor) {
        MandateView.Evidence evidence = new MandateView.Evidence(
                clock.instant(),
                visitor.address(),
                visitor.userAgent(),
                words.locale().toLanguageTag(),
                text.plain(),
                null,
                payment.id());
        return database.transaction(transaction -> store.change(
                        transaction,
                        requireNonNull(payment.details().setsUpMandate()),
                        old -> old.status() == MandateStatus.PENDING ? old.withEvidence(List.of(evidence)) : old))
                .replaceWithVoid();
    }

    private static MandateText text(Parties parties, Words words) {
        MandateText usual = parties.text(words);
        List<String> paragraphs = new ArrayList<>(usual.paragraphs());
        paragraphs.add(words.say("mandate.first_payment"));
        if (parties.mandate().scheme() == DebitScheme.B2B) {
            paragraphs.add(words.say("mandate.b2b.bank"));
        }
        return new MandateText(usual.title(), usual.facts(), paragraphs);
    }
}
