package dev.girolane.collections.matching;

import dev.girolane.collections.outbound.rules.Outbound;
import dev.girolane.collections.standing.StandingReference;
import dev.girolane.collections.terms.Tariff;
import dev.girolane.events.id.AccountId;
import dev.girolane.events.id.PaymentId;
import dev.girolane.events.id.SeriesId;
import dev.girolane.money.CreditorReference;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;

/** What a run of entries refers to, as far as that can be looked up before anything is locked. */
record Named(
        Set<CreditorReference> references,
        List<Outbound> outbounds,
        List<StandingReference> standing,
        Map<AccountId, Tariff> tariffs,
        Map<String, List<CreditorReference>> aliases) {
    List<PaymentId> paymentsOfOutbounds() {
        return outbounds.stream()
                .map(outbound -> outbound.order().payment())
                .filter(Objects::nonNull)
                .toList();
    }

    Set<SeriesId> series() {
        return standing.stream()
                .map(StandingReference::series)
                .filter(Objects::nonNull)
                .collect(Collectors.toSet());
    }
}
