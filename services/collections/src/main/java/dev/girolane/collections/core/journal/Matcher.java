package dev.girolane.collections.core.journal;

import static java.util.Objects.requireNonNull;

import dev.girolane.collections.core.credit.Allocation;
import dev.girolane.collections.core.credit.Credit;
import dev.girolane.collections.core.credit.CreditId;
import dev.girolane.collections.core.credit.Marks;
import dev.girolane.collections.core.credit.Place;
import dev.girolane.collections.core.credit.Use;
import dev.girolane.collections.core.customer.Attribution;
import dev.girolane.collections.core.customer.Match;
import dev.girolane.collections.core.customer.MatchedBy;
import dev.girolane.collections.core.customer.Receivables;
import dev.girolane.collections.core.ledger.Posting;
import dev.girolane.collections.core.ledger.Posting.Book;
import dev.girolane.collections.core.outbound.Outbound;
import dev.girolane.collections.core.payment.Payment;
import dev.girolane.collections.core.payment.StandingReference;
import dev.girolane.model.Mode;
import dev.girolane.model.feed.BankEntry;
import dev.girolane.model.id.BatchId;
import dev.girolane.model.id.CollectionAccountId;
import dev.girolane.model.id.CustomerId;
import dev.girolane.model.id.OutboundId;
import dev.girolane.model.id.PaymentId;
import dev.girolane.model.id.SeriesId;
import dev.girolane.model.ledger.LedgerAccount;
import dev.girolane.model.ledger.Purpose;
import dev.girolane.model.payment.PaymentStatus;
import dev.girolane.money.CreditorReference;
import dev.girolane.money.Money;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Decides what each entry of one account's statement is, and posts it. It never guesses: what it cannot tell goes to suspense. */
public final class Matcher {
    private final Journal journal;
    private final Map<String, List<CreditorReference>> aliases;
    private final Mode mode;
    private final CollectionAccountId account;
    private final Map<CreditorReference, PaymentId> payments = new HashMap<>();
    private final Map<CreditorReference, OutboundId> outbounds = new HashMap<>();
    private final Map<CreditorReference, StandingReference> standing = new HashMap<>();
    private final List<UnmatchedId> openDebits = new ArrayList<>();
    private final List<Credit> awaited;
    private final Attribution attribution;
    private final boolean own;

    /** An entry, where it stands, and the references in it, the surest source first. */
    private record Line(BankEntry entry, long sequence, Book bank, List<Set<CreditorReference>> clues) {
        Set<CreditorReference> references() {
            return clues.stream().flatMap(Set::stream).collect(Collectors.toSet());
        }

        /** The first source that names something known decides. */
        List<CreditorReference> naming(Predicate<CreditorReference> known) {
            return clues.stream()
                    .map(named -> named.stream()
                            .filter(known)
                            .sorted(Comparator.comparing(CreditorReference::value))
                            .toList())
                    .filter(named -> !named.isEmpty())
                    .findFirst()
                    .orElse(List.of());
        }
    }

    /**
     * @param journal with everything locked that the entries name, all of each batch that an unexplained debit names, the credits
     *     that its debits may take back, the debits in suspense that may have taken its credits back, and the withdrawn credits
     *     that may be coming again
     * @param aliases for each text, the payments that it names by a compatible API's own references
     */
    public Matcher(
            Journal journal,
            Mode mode,
            CollectionAccountId account,
            List<StandingReference> named,
            Map<String, List<CreditorReference>> aliases,
            Receivables receivables) {
        this.own = journal.policy(account).isOwn();
        this.attribution = CustomerMoney.attribution(journal, account, receivables);
        this.aliases = aliases;
        this.journal = journal;
        this.mode = mode;
        this.account = account;
        journal.payments().stream()
                .filter(payment -> payment.terms().collectionAccount().equals(account))
                .forEach(payment -> payments.put(payment.terms().transferReference(), payment.id()));
        journal.outbounds().stream()
                .filter(outbound -> outbound.terms().collectionAccount().equals(account))
                .forEach(outbound -> outbounds.put(outbound.terms().reference(), outbound.id()));
        named.forEach(one -> standing.put(one.reference(), one));
        awaited = journal.allocations().credits().stream()
                .filter(credit -> credit.awaited() && credit.account().equals(account) && journal.holdsAllOf(credit))
                .toList();
        journal.entries().stream()
                .filter(entry -> entry.account().equals(account) && entry.credit() == null)
                .forEach(debit -> openDebits.add(debit.id()));
    }

    /** Every reference that an entry has. */
    public static Set<CreditorReference> references(BankEntry entry, Map<String, List<CreditorReference>> aliases) {
        return clues(entry, aliases).stream().flatMap(Set::stream).collect(Collectors.toSet());
    }

    /** Where an entry can have a reference. */
    public static Stream<String> texts(BankEntry entry) {
        return Stream.of(entry.endToEndId(), entry.structuredReference(), entry.text())
                .filter(Objects::nonNull);
    }

    /**
     * Answers the payment that the entry belongs to, or the first of several.
     *
     * @param side the bank account, or suspense for an entry that was there and is now better described
     */
    public Optional<PaymentId> post(BankEntry entry, long sequence, LedgerAccount side) {
        Line line = new Line(entry, sequence, Book.of(side, account), clues(entry, aliases));
        if (entry.amount().isZero()) {
            return Optional.empty();
        }
        if (entry.kind() == BankEntry.Kind.CHARGE_OR_INTEREST) {
            journal.post(posting("bank_charge_or_interest", entry)
                    .move(
                            entry.amount(),
                            line.bank(),
                            Book.of(LedgerAccount.OPERATOR_FUNDS, account),
                            Purpose.ADJUSTMENT));
            return Optional.empty();
        }
        return entry.amount().isPositive() ? postCredit(line) : postDebit(line);
    }

    private Optional<PaymentId> postCredit(Line line) {
        BankEntry entry = line.entry();
        Credit credit = new Credit(
                CreditId.next(journal.nextMoment()),
                mode,
                account,
                line.sequence(),
                entry.bookingDate(),
                entry.amount(),
                Credit.payerOf(entry),
                entry.counterpartyBic(),
                entry.counterpartyAddress(),
                Marks.of(entry, line.references()),
                false);
        Allocation money = journal.allocations().add(credit);
        Outbound returned = namedOutbound(line, outbound -> OutboundEntries.isReturnOf(outbound, entry))
                .orElse(null);
        Unmatched recall = earlierRecall(credit).orElse(null);
        if (recall != null) {
            suspend(line, credit, null);
            Suspense.assign(journal, recall.id(), Assignment.to(credit.id(), journal.now()));
            return Optional.empty();
        }
        if (returned != null) {
            OutboundEntries.bookReturn(journal, returned.id(), money, line.bank());
            return Optional.ofNullable(returned.terms().payment());
        }
        Allocation rest = Reimports.makeGood(journal, awaited, money, line.bank());
        Match match = rest.amount().isZero() ? null : attribute(line, rest).orElse(null);
        if (match != null) {
            follow(line, match, rest);
            return paymentOf(credit);
        }
        SeriesId series = rest.amount().isZero() ? null : allocate(line, rest);
        suspend(line, credit, series);
        if (own && paymentOf(credit).isPresent()) {
            noteMatch(
                    line,
                    credit,
                    Assignment.at(journal.now())
                            .matchedBy(MatchedBy.PAYMENT_REFERENCE)
                            .build()
                            .alsoPaying(partsOf(credit)));
        }
        CustomerMoney.teach(journal, credit, null).forEach(customer -> attribution.learn(entry, customer));
        return paymentOf(credit);
    }

    /** Gives what a customer's money is for, or what the merchant's own numbers say. */
    private Optional<Match> attribute(Line line, Allocation money) {
        if (isReturnOfOurs(line)) {
            return Optional.empty();
        }
        List<CreditorReference> named = named(line);
        if (!named.isEmpty()) {
            return attribution.byReferences(named, money.amount().minorUnits());
        }
        // What the bank marks as coming back is a debit of the owner's, whatever numbers its text repeats.
        boolean fresh = line.entry().kind() == BankEntry.Kind.TRANSFER
                && money.amount().equals(line.entry().amount());
        return fresh ? attribution.byNumbersOrAccount(line.entry()) : Optional.empty();
    }

    private void follow(Line line, Match match, Allocation money) {
        Credit credit = money.credit();
        CustomerId customer = match.customer();
        List<Assignment.Part> paid = CustomerMoney.pay(journal, match.parts(), money, line.bank());
        if (customer != null) {
            CustomerMoney.keepRest(journal, credit, customer, line.bank());
        }
        suspend(line, credit, null);
        if (customer != null || !paid.isEmpty()) {
            noteMatch(
                    line,
                    credit,
                    Assignment.at(journal.now())
                            .matchedBy(match.reason())
                            .customerId(customer)
                            .build()
                            .alsoPaying(paid));
        }
        CustomerMoney.teach(journal, credit, customer).forEach(one -> attribution.learn(line.entry(), one));
    }

    /** Lists the credit as assigned, so that the match can be read and undone. */
    private void noteMatch(Line line, Credit credit, Assignment assignment) {
        Unmatched entry = journal.entryOf(credit)
                .orElseGet(() -> keep(
                        line,
                        credit.id(),
                        false,
                        new Unmatched.Handling(
                                Unmatched.Status.ASSIGNED,
                                Money.zero(credit.amount().currency()),
                                null,
                                null)));
        CustomerId customer = assignment.customerId();
        Suspense.note(
                journal,
                customer == null ? entry : entry.sharedWith(new Unmatched.Share(customer, 0)),
                entry.series(),
                assignment);
    }

    private List<Assignment.Part> partsOf(Credit credit) {
        return journal.allocations().of(credit).stream()
                .filter(part -> part.use() == Use.PAYMENT)
                .map(part -> new Assignment.Part(
                        requireNonNull(part.place().payment()), part.amount().minorUnits()))
                .toList();
    }

    /** What the bank marks as a return of ours is no payer's money, whatever references its text repeats. */
    private static boolean isReturnOfOurs(Line line) {
        return line.entry().kind() == BankEntry.Kind.REVERSAL && namesOurs(line);
    }

    private List<CreditorReference> named(Line line) {
        return line.naming(one -> payments.containsKey(one) || standing.containsKey(one) || attribution.knows(one));
    }

    /** Answers the series that any rest waits for. */
    private @Nullable SeriesId allocate(Line line, Allocation money) {
        List<CreditorReference> named = isReturnOfOurs(line) ? List.of() : named(line);
        StandingReference lasting = named.size() == 1 ? standing.get(named.get(0)) : null;
        if (lasting != null && lasting.series() != null) {
            Suspense.paySeries(journal, lasting.series(), money, line.bank());
            return lasting.series();
        }
        if (lasting != null) {
            Suspense.allocate(journal, money, Place.topUp(lasting.account()), line.bank(), Suspense.TOP_UP);
        } else if (!named.isEmpty() && payments.keySet().containsAll(named)) {
            pay(
                    named.stream()
                            .map(one -> journal.payment(requireNonNull(payments.get(one))))
                            .toList(),
                    money,
                    line.bank());
        }
        return null;
    }

    /** Several payments are paid only by just what they lack together, since any other amount could be split in many ways. */
    private void pay(List<Payment> named, Allocation money, Book bank) {
        if (named.size() == 1) {
            Payment payment = named.get(0);
            // On an own account that is mostly last month's template, and its owner knows what is open.
            if (!own || payment.status() != PaymentStatus.SETTLED) {
                Receipts.receive(journal, payment.id(), money, bank);
                WriteOffs.tolerate(journal, payment.id(), money.credit());
            }
        } else if (named.stream()
                .map(Payment::wanted)
                .reduce(Money::plus)
                .orElseThrow()
                .equals(money.amount())) {
            named.stream()
                    .filter(payment -> payment.wanted().isPositive())
                    .forEach(payment -> Receipts.receive(journal, payment.id(), money.part(payment.wanted()), bank));
        }
    }

    private Optional<PaymentId> postDebit(Line line) {
        BankEntry debit = line.entry();
        Outbound sent = namedOutbound(line, outbound -> OutboundEntries.isDebitOf(outbound, debit))
                .orElse(null);
        Credit recalled = sent != null && OutboundEntries.isSurelyDebitOf(sent, debit)
                ? null
                : recalledBy(line).orElse(null);
        if (recalled != null) {
            Optional<PaymentId> payment = paymentOf(recalled);
            Recalls.reverse(journal, recalled, debit, line.bank());
            noteDebit(line, Assignment.to(recalled.id(), journal.now()));
            return payment;
        }
        if (sent != null) {
            OutboundEntries.bookDebit(journal, sent.id(), debit, line.bank());
            return Optional.ofNullable(sent.terms().payment());
        }
        BatchId batch =
                BatchEntries.paidBy(journal, account, debit, line.references()).orElse(null);
        if (batch != null) {
            // Its way through suspense records which items it completed, so that the operator can undo it.
            Suspense.assign(
                    journal, open(line, null, debit.amount(), null, true).id(), Assignment.to(batch, journal.now()));
            return Optional.empty();
        }
        Optional<PaymentId> reversedInPart = reverseInPart(line);
        if (reversedInPart.isEmpty()) {
            // The bank never marks a transfer of ours as a reversal, so a recalled credit's text cannot stop sending.
            boolean alarming = (namesOurs(line) || BatchEntries.mayBeTransfers(journal, account, debit))
                    && debit.kind() != BankEntry.Kind.REVERSAL
                    && !repeatsACredit(line);
            if (own && !alarming && isOwnersBusiness(line)) {
                journal.post(posting("own_debit", debit)
                        .move(
                                debit.amount(),
                                line.bank(),
                                Book.of(LedgerAccount.OPERATOR_FUNDS, account),
                                Purpose.ADJUSTMENT));
                noteDebit(
                        line,
                        Assignment.at(journal.now())
                                .ledgerAccount(LedgerAccount.OWN_FUNDS)
                                .build());
            } else {
                openDebits.add(open(line, null, debit.amount(), null, alarming).id());
            }
        }
        return reversedInPart;
    }

    /** A firm pays its rent and wages from the same account. A debit needs a person if it may take a credit back, or if it names
     * nobody, since the bank may yet describe it better. */
    private boolean isOwnersBusiness(Line line) {
        BankEntry debit = line.entry();
        return debit.kind() == BankEntry.Kind.TRANSFER
                && Credit.payerOf(debit) != null
                && named(line).isEmpty()
                && !namesOurs(line)
                && !repeatsACredit(line)
                && journal.allocations().credits().stream()
                        .noneMatch(credit -> Recalls.couldReverse(debit, credit) || Recalls.echoes(debit, credit));
    }

    /** Even a credit that is already taken back explains its text, since the books may have given it another debit. */
    private boolean repeatsACredit(Line line) {
        return journal.allocations().credits().stream()
                .anyMatch(credit -> credit.amount().equals(line.entry().amount().negated())
                        && Recalls.fit(line.entry(), line.references(), credit, false) > 0);
    }

    private Optional<Credit> recalledBy(Line line) {
        Money amount = line.entry().amount().negated();
        Set<CreditorReference> references = line.references();
        Set<Credit> ofNamedPayments = references.stream()
                .map(payments::get)
                .filter(Objects::nonNull)
                .flatMap(id -> journal.allocations().of(id).stream())
                .map(Allocation::credit)
                .collect(Collectors.toSet());
        return Recalls.best(
                journal.allocations().credits().stream()
                        .filter(credit -> credit.account().equals(account)
                                && !amount.exceeds(credit.amount())
                                && journal.allocations().unreversed(credit).equals(amount)
                                && journal.holdsAllOf(credit))
                        .toList(),
                credit -> Recalls.fit(line.entry(), references, credit, ofNamedPayments.contains(credit)));
    }

    /** Only the bank's own mark tells a part of a credit from, say, a charge that mentions the payment. */
    private Optional<PaymentId> reverseInPart(Line line) {
        BankEntry debit = line.entry();
        List<CreditorReference> named = line.naming(payments::containsKey);
        if (debit.kind() != BankEntry.Kind.REVERSAL || named.size() != 1) {
            return Optional.empty();
        }
        PaymentId id = requireNonNull(payments.get(named.get(0)));
        List<Credit> credits = Recalls.ofPayment(journal, id, debit, false);
        if (debit.amount().negated().exceeds(Recalls.shareOf(journal, id, credits))
                || credits.stream().map(Credit::payerKey).distinct().count() > 1) {
            return Optional.empty();
        }
        Recalls.reverse(journal, id, credits, debit, line.bank());
        noteDebit(line, Assignment.to(id, journal.now()));
        return Optional.of(id);
    }

    /** Lists the debit as assigned, so that what it did can be undone, by a person or with its import. */
    private void noteDebit(Line line, Assignment assignment) {
        Money nothing = Money.zero(line.entry().amount().currency());
        keep(line, null, false, new Unmatched.Handling(Unmatched.Status.ASSIGNED, nothing, null, assignment));
    }

    /** Files can be imported in any order, so a credit's reversal may be in suspense before the credit is read. */
    private Optional<Unmatched> earlierRecall(Credit credit) {
        return openDebits.stream()
                .map(journal::entry)
                .filter(debit -> debit.open().negated().equals(credit.amount())
                        && Recalls.fit(debit.entry(), references(debit.entry(), aliases), credit, false) > 0)
                .findFirst();
    }

    /** A text can name others too, for it may hold a name that somebody chose. */
    private Optional<Outbound> namedOutbound(Line line, Predicate<Outbound> fits) {
        List<Outbound> fitting = line.naming(outbounds::containsKey).stream()
                .map(reference -> journal.outbound(requireNonNull(outbounds.get(reference))))
                .filter(fits)
                .toList();
        return fitting.size() == 1 ? Optional.of(fitting.get(0)) : Optional.empty();
    }

    private Optional<PaymentId> paymentOf(Credit credit) {
        return journal.allocations().of(credit).stream()
                .map(part -> part.place().payment())
                .filter(Objects::nonNull)
                .findFirst();
    }

    /** Whatever of a credit has gone nowhere else. */
    private void suspend(Line line, Credit credit, @Nullable SeriesId series) {
        Money rest = journal.allocations().at(credit, Place.SUSPENSE).amount();
        if (rest.isPositive()) {
            open(line, credit.id(), rest, series, false);
        }
    }

    private Unmatched open(
            Line line, @Nullable CreditId credit, Money amount, @Nullable SeriesId series, boolean alarming) {
        journal.post(posting("entry_unmatched", line.entry())
                .move(amount, line.bank(), Book.of(LedgerAccount.SUSPENSE, account), Purpose.ADJUSTMENT));
        return keep(line, credit, alarming, new Unmatched.Handling(Unmatched.Status.OPEN, amount, series, null));
    }

    private Unmatched keep(Line line, @Nullable CreditId credit, boolean alarming, Unmatched.Handling handling) {
        return journal.put(new Unmatched(
                UnmatchedId.next(journal.nextMoment()),
                mode,
                account,
                line.sequence(),
                line.entry(),
                credit,
                alarming,
                journal.now(),
                handling,
                null));
    }

    private static boolean namesOurs(Line line) {
        return line.references().stream().anyMatch(one -> one.isFor(CreditorReference.Use.OUTGOING));
    }

    private static List<Set<CreditorReference>> clues(BankEntry entry, Map<String, List<CreditorReference>> aliases) {
        return texts(entry)
                .map(text -> Stream.concat(
                                CreditorReference.findIn(text, entry.amount().currency()).stream(),
                                aliases.getOrDefault(text, List.of()).stream())
                        .collect(Collectors.toSet()))
                .toList();
    }

    private Posting posting(String kind, BankEntry entry) {
        return Posting.of(kind, entry.amount().currency(), Posting.About.platform(mode), entry.bookingDate());
    }
}
