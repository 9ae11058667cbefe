package dev.girolane.collections.matching;

import dev.girolane.collections.books.Locks;
import dev.girolane.collections.standing.StandingReference;
import dev.girolane.collections.terms.Tariff;
import dev.girolane.events.id.AccountId;
import dev.girolane.money.CreditorReference;
import java.util.List;
import java.util.Map;

/**
 * What a run of entries refers to, as far as that can be looked up before anything is locked.
 *
 * @param locks all but the debits in suspense, which are read under the account's lock
 */
record Named(
        Locks locks,
        List<StandingReference> standing,
        Map<AccountId, Tariff> tariffs,
        Map<String, List<CreditorReference>> aliases) {}
