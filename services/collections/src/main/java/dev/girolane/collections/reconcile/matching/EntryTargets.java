package dev.girolane.collections.reconcile.matching;

import dev.girolane.collections.accounts.CachedTerms;
import dev.girolane.collections.books.journal.Locks;
import dev.girolane.collections.core.customer.Receivables;
import dev.girolane.collections.core.payment.StandingReference;
import dev.girolane.model.id.AccountId;
import dev.girolane.money.CreditorReference;
import java.util.List;
import java.util.Map;

/**
 * What a run of entries refers to, as far as that can be looked up before anything is locked.
 *
 * @param locks all but the debits in suspense, which are read under the account's lock
 */
record EntryTargets(
        Locks locks,
        List<StandingReference> standing,
        Map<AccountId, CachedTerms> termsCache,
        Map<String, List<CreditorReference>> aliases,
        Receivables receivables) {}
