package dev.girolane.collections.mandate.payer;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.girolane.collections.bank.account.CollectionAccounts;
import dev.girolane.collections.books.customer.CustomerRepository;
import dev.girolane.collections.core.debit.Mandate;
import dev.girolane.collections.mandate.MandateStore;
import dev.girolane.collections.mandate.StoredMandate;
import dev.girolane.database.Database;
import dev.girolane.model.id.MandateId;
import dev.girolane.web.caller.Caller;
import dev.girolane.web.problem.Problem;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.security.MessageDigest;
import java.util.List;

/** Reads what a mandate's page or copy shows. It takes connections of its own, so it comes before any transaction. */
@Singleton
final class FindParties {
    private final MandateStore store;
    private final CollectionAccounts accounts;
    private final CustomerRepository customers;
    private final Database database;

    FindParties(MandateStore store, CollectionAccounts accounts, CustomerRepository customers, Database database) {
        this.store = store;
        this.accounts = accounts;
        this.customers = customers;
        this.database = database;
    }

    Uni<Parties> of(MandateId id) {
        return store.find(database, id).chain(found -> of(found.orElseThrow()));
    }

    Uni<Parties> own(Caller caller, MandateId id) {
        return store.getOwn(database, caller, id).chain(this::of);
    }

    /** An erased customer's link leads nowhere. */
    Uni<Parties> byLink(String id, String secret) {
        return store.find(database, new MandateId(id))
                .map(found -> found.filter(
                                one -> MessageDigest.isEqual(one.linkSecret().getBytes(UTF_8), secret.getBytes(UTF_8)))
                        .orElseThrow(() -> Problem.notFound("mandate")))
                .chain(this::of)
                .invoke(parties -> {
                    if (parties.customer().isErased()) {
                        throw Problem.notFound("mandate");
                    }
                });
    }

    private Uni<Parties> of(StoredMandate stored) {
        Mandate mandate = stored.mandate();
        return accounts.get(mandate.collectionAccount())
                .chain(account -> customers
                        .all(
                                database,
                                mandate.account(),
                                mandate.mode(),
                                List.of(mandate.customer()),
                                CustomerRepository.Lock.NONE)
                        .map(found -> new Parties(stored, account, found.get(0))));
    }
}
