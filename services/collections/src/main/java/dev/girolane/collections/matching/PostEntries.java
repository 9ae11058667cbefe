package dev.girolane.collections.matching;

import static java.util.Objects.requireNonNullElse;

import dev.girolane.collections.bankaccount.CollectionAccount;
import dev.girolane.collections.bankaccount.CollectionAccounts;
import dev.girolane.collections.books.Books;
import dev.girolane.collections.books.rules.Matcher;
import dev.girolane.collections.outbound.Outbounds;
import dev.girolane.collections.outbound.rules.Outbound;
import dev.girolane.collections.payment.PaymentApi;
import dev.girolane.collections.payment.PaymentRepository;
import dev.girolane.collections.standing.StandingReference;
import dev.girolane.collections.standing.StandingReferences;
import dev.girolane.collections.suspense.UnmatchedEntries;
import dev.girolane.collections.terms.Tariffs;
import dev.girolane.database.Database;
import dev.girolane.database.Rows;
import dev.girolane.database.Statement;
import dev.girolane.database.Steps;
import dev.girolane.database.Transaction;
import dev.girolane.events.feed.BankEntry;
import dev.girolane.events.feed.NumberedEntry;
import dev.girolane.events.id.PaymentId;
import dev.girolane.events.ledger.LedgerAccount;
import dev.girolane.money.CreditorReference;
import io.quarkus.arc.All;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Posts a run of entries and moves the account's cursor in one transaction, so that none is lost or posted twice. */
@Singleton
public final class PostEntries {
    private final Database database;
    private final CollectionAccounts accounts;
    private final PaymentRepository payments;
    private final Outbounds outbounds;
    private final StandingReferences standing;
    private final UnmatchedEntries suspense;
    private final Tariffs tariffs;
    private final Books books;
    private final List<PaymentApi> apis;

    private record Posted(
            long sequence,
            int part,
            BankEntry entry,
            @Nullable PaymentId payment) {}

    PostEntries(
            Database database,
            CollectionAccounts accounts,
            PaymentRepository payments,
            Outbounds outbounds,
            StandingReferences standing,
            UnmatchedEntries suspense,
            Tariffs tariffs,
            Books books,
            @All List<PaymentApi> apis) {
        this.database = database;
        this.accounts = accounts;
        this.payments = payments;
        this.outbounds = outbounds;
        this.standing = standing;
        this.suspense = suspense;
        this.tariffs = tariffs;
        this.books = books;
        this.apis = apis;
    }

    public Uni<Void> post(CollectionAccount account, List<NumberedEntry> pulled) {
        return aliasesIn(pulled)
                .chain(aliases -> lookUp(account, pulled, aliases))
                .chain(named -> database.transaction(transaction -> accounts.lockPostedThrough(
                                transaction, account.id())
                        .map(cursor -> after(cursor, pulled, account))
                        .chain(fresh -> fresh.isEmpty() ? Steps.done() : post(transaction, account, fresh, named))));
    }

    private Uni<Map<String, List<CreditorReference>>> aliasesIn(List<NumberedEntry> entries) {
        Set<String> texts = entries.stream()
                .flatMap(numbered -> numbered.entry().split().stream())
                .flatMap(Matcher::texts)
                .collect(Collectors.toSet());
        Map<String, List<CreditorReference>> all = new HashMap<>();
        return Steps.each(
                        apis,
                        api -> api.referencesIn(texts)
                                .invoke(found -> found.forEach(
                                        (text, named) -> all.computeIfAbsent(text, none -> new ArrayList<>())
                                                .addAll(named))))
                .replaceWith(all);
    }

    private Uni<Named> lookUp(
            CollectionAccount account, List<NumberedEntry> entries, Map<String, List<CreditorReference>> aliases) {
        Set<CreditorReference> references = entries.stream()
                .flatMap(numbered -> numbered.entry().split().stream())
                .flatMap(part -> Matcher.clues(part, aliases).stream())
                .flatMap(Set::stream)
                .collect(Collectors.toSet());
        return outbounds
                .withReferences(database, account.id(), only(references, CreditorReference.Use.OUTGOING))
                .chain(sent -> standing.among(only(references, CreditorReference.Use.STANDING), account.id())
                        .chain(lasting -> payments.accountsWith(database, references)
                                .map(owners -> Stream.concat(
                                                owners.stream(),
                                                lasting.stream().map(StandingReference::account))
                                        .collect(Collectors.toSet()))
                                .chain(tariffs::of)
                                .map(known -> new Named(references, sent, lasting, known, aliases))));
    }

    /** Another replica may have posted some of them meanwhile. */
    private static List<NumberedEntry> after(long cursor, List<NumberedEntry> pulled, CollectionAccount account) {
        List<NumberedEntry> fresh =
                pulled.stream().filter(entry -> entry.sequence() > cursor).toList();
        for (int i = 0; i < fresh.size(); i++) {
            if (fresh.get(i).sequence() != cursor + 1 + i) {
                throw new IllegalStateException("the entries of " + account.id() + " have a gap after " + (cursor + i));
            }
            if (!fresh.get(i).entry().amount().currency().equals(account.currency())) {
                throw new IllegalStateException(
                        "entry " + (cursor + 1 + i) + " of " + account.id() + " is in another currency");
            }
        }
        // An entry must be stored before a fuller account of it can replace it, so such a one starts a run of its own.
        int end = IntStream.range(1, fresh.size())
                .filter(i -> requireNonNullElse(fresh.get(i).refines(), 0L) > cursor)
                .findFirst()
                .orElse(fresh.size());
        return fresh.subList(0, end);
    }

    private Uni<Void> post(
            Transaction transaction, CollectionAccount account, List<NumberedEntry> entries, Named named) {
        return suspense.replace(
                        transaction,
                        account.id(),
                        entries.stream()
                                .filter(entry -> entry.refines() != null)
                                .toList())
                .chain(replaced -> payments.lockAll(
                                transaction, named.references(), named.paymentsOfOutbounds(), named.series())
                        .chain(locked -> books.open(
                                transaction,
                                locked,
                                named.outbounds().stream().map(Outbound::id).toList(),
                                named.tariffs()))
                        .chain(journal -> books.store(
                                transaction,
                                journal,
                                match(
                                        new Matcher(
                                                journal,
                                                account.mode(),
                                                account.id(),
                                                named.standing(),
                                                named.aliases()),
                                        entries,
                                        replaced))))
                .chain(posted -> advance(
                        transaction, account, entries.get(entries.size() - 1).sequence(), posted));
    }

    /** @param replaced the sequences of the entries in suspense that these describe more fully */
    private static List<Posted> match(Matcher matcher, List<NumberedEntry> entries, Set<Long> replaced) {
        List<Posted> posted = new ArrayList<>();
        for (NumberedEntry numbered : entries) {
            List<BankEntry> parts = numbered.entry().split();
            if (numbered.refines() == null) {
                for (int part = 0; part < parts.size(); part++) {
                    posted.add(new Posted(
                            numbered.sequence(),
                            part,
                            parts.get(part),
                            matcher.post(parts.get(part), numbered.sequence(), LedgerAccount.BANK)
                                    .orElse(null)));
                }
            } else if (replaced.remove(numbered.refines())) {
                parts.forEach(part -> matcher.post(part, numbered.sequence(), LedgerAccount.SUSPENSE));
            }
        }
        return posted;
    }

    private Uni<Void> advance(Transaction transaction, CollectionAccount account, long sequence, List<Posted> posted) {
        Statement insert = Rows.of(posted)
                .text("collection_account_id", one -> account.id())
                .column("sequence", "bigint", Posted::sequence)
                .column("part", "integer", Posted::part)
                .column("booking_date", "date", one -> one.entry().bookingDate())
                .column("amount", "bigint", one -> one.entry().amount().minorUnits())
                .text("payment_id", Posted::payment)
                .insertInto("posted_entry");
        return transaction
                .execute(Statement.together(List.of(accounts.advance(account.id(), sequence), insert)))
                .replaceWithVoid();
    }

    private static Set<CreditorReference> only(Set<CreditorReference> references, CreditorReference.Use use) {
        return references.stream().filter(reference -> reference.isFor(use)).collect(Collectors.toSet());
    }
}
