package dev.girolane.pis.fx;

import dev.girolane.bank.Banks;
import dev.girolane.bank.Dialect;
import dev.girolane.bank.Psu;
import dev.girolane.bank.berlin.BerlinClient;
import dev.girolane.bank.berlin.PaymentWire;
import dev.girolane.database.Steps;
import dev.girolane.model.Mode;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.Optional;
import java.util.UUID;

/** Asks the first connected bank that quotes. */
@Singleton
final class BankFxProvider implements FxProvider {
    private final Banks banks;
    private final BerlinClient client;

    BankFxProvider(Banks banks, BerlinClient client) {
        this.banks = banks;
        this.client = client;
    }

    @Override
    public Uni<Optional<Offer>> quote(Mode mode, Psu psu, PaymentWire.NewQuote request) {
        return banks.offering(mode, Dialect.Feature.FX)
                .map(bank -> client.post(
                                bank, "/v1/fx", UUID.randomUUID(), psu.headers(), request, PaymentWire.Quote.class)
                        .map(quote -> Optional.of(new Offer(bank.bic(), quote))))
                .orElseGet(() -> Steps.just(Optional.empty()));
    }
}
