package dev.girolane.collections.sending;

import dev.girolane.collections.outbound.OutboundListener;
import dev.girolane.collections.terms.Tariff;
import dev.girolane.collections.terms.TariffListener;
import dev.girolane.database.Steps;
import dev.girolane.database.Transaction;
import dev.girolane.events.id.AccountId;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Provider;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Set;

/** Has an account's pending refunds and payouts pass the gate again as soon as it is suspended, resumed or otherwise changed. */
@Singleton
final class RecheckOnNewTerms implements TariffListener {
    private final Provider<OutboundListener> sender;

    /** The sender is looked up late, because it needs the tariffs itself. */
    RecheckOnNewTerms(Provider<OutboundListener> sender) {
        this.sender = sender;
    }

    @Override
    public Uni<Void> changed(Transaction transaction, AccountId account, Tariff tariff, boolean newVersion) {
        return newVersion ? sender.get().changed(transaction, List.of(), Set.of(account)) : Steps.done();
    }
}
