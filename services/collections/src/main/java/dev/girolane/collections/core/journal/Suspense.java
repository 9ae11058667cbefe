package dev.girolane.collections.core.journal;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.girolane.collections.core.credit.Allocation;
import dev.girolane.collections.core.credit.Credit;
import dev.girolane.collections.core.credit.Place;
import dev.girolane.collections.core.credit.Use;
import dev.girolane.collections.core.ledger.Posting;
import dev.girolane.collections.core.ledger.Posting.Book;
import dev.girolane.collections.core.outbound.Outbound;
import dev.girolane.collections.core.outbound.OutboundTerms;
import dev.girolane.collections.core.payment.Payment;
import dev.girolane.model.Mode;
import dev.girolane.model.TraceParent;
import dev.girolane.model.feed.BankEntry;
import dev.girolane.model.id.AccountId;
import dev.girolane.model.id.CollectionAccountId;
import dev.girolane.model.id.SeriesId;
import dev.girolane.model.json.Json;
import dev.girolane.model.ledger.LedgerAccount;
import dev.girolane.model.ledger.Purpose;
import dev.girolane.model.payment.PaymentView;
import dev.girolane.money.Money;
import dev.girolane.web.problem.Problem;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Takes money out of suspense, and puts it back: as the operator says, or as a series' payments come and its end. */
public final class Suspense {
    static final String TOP_UP = "top_up";

    private Suspense() {}

    /** What a split leaves over stays in suspense, and can be assigned or sent back later. */
    public static void assign(Journal journal, UnmatchedId id, Assignment assignment) {
        Unmatched entry = journal.entry(id);
        entry.requireOpen();
        assignment.payments().forEach(payment -> requireFit(journal, journal.payment(payment), entry));
        requireOwnersLedgerAccount(journal, entry, assignment.ledgerAccount());
        if (assignment.outboundId() != null) {
            requireFit(journal.outbound(assignment.outboundId()), entry);
        }
        if (entry.credit() == null) {
            journal.put(entry.closed(Unmatched.Status.ASSIGNED, DebitAssignments.make(journal, entry, assignment)));
        } else {
            CreditAssignments.make(journal, entry, assignment);
        }
    }

    /** Puts all of the entry back in suspense, except what has been sent back to its own payer. */
    public static void unassign(Journal journal, UnmatchedId id) {
        Unmatched entry = journal.entry(id);
        Assignment assignment = entry.assignment();
        if (assignment == null || entry.status() == Unmatched.Status.REVERSED) {
            throw entry.wrongStatus(Unmatched.Status.ASSIGNED);
        }
        if (entry.credit() == null) {
            if (DebitAssignments.undo(journal, entry).isPositive()) {
                throw Problem.conflict("not_undoable", "What this debit took back has been restored in another way.");
            }
            return;
        }
        Credit credit = journal.allocations().credit(entry.credit());
        Predicate<Place> assigned = place -> place.use() != Use.REVERSED
                && place.use() != Use.SUSPENSE
                && !(place.use() == Use.REFUND && place.payment() == null);
        if (journal.allocations().of(credit).stream().map(Allocation::place).noneMatch(assigned)) {
            throw entry.wrongStatus(Unmatched.Status.ASSIGNED);
        }
        Reversals.undo(journal, List.of(credit), assigned, credit.amount(), Undoing.ofAssignment(entry));
        note(journal, entry.sharedWith(null), null, null);
    }

    /** Sends what is open of a credit back to its payer, in the name of the account's owner or else the operator's. */
    public static void sendBack(Journal journal, UnmatchedId id, AccountId operator) {
        Unmatched entry = journal.entry(id);
        entry.requireOpen();
        if (entry.credit() == null) {
            throw Problem.conflict(
                    "not_returnable", "This entry is a debit. Only money that came in can be sent back.");
        }
        refuseIfPerhapsReversed(journal, entry, true);
        sendBack(
                journal,
                entry,
                requireNonNullElse(journal.policy(entry.account()).owner(), operator),
                OutboundTerms.Note.NONE);
    }

    /**
     * Pays a series' open payments from an entry that waits for them. Once the series has ended the rest goes back, or is left to
     * the operator if it names no account or may have been reversed.
     */
    public static void continueSeries(Journal journal, UnmatchedId id, AccountId merchant, boolean ended) {
        Unmatched entry = journal.entry(id);
        SeriesId series = entry.series();
        if (series == null || entry.status() != Unmatched.Status.OPEN) {
            return;
        }
        if (possibleReversal(journal, entry, false).isPresent()) {
            note(journal, entry, null, entry.assignment());
            return;
        }
        List<Assignment.Part> paid = paySeries(journal, series, open(journal, entry), entry.book());
        Assignment assignment = paid.isEmpty() ? entry.assignment() : Assignment.among(paid, journal.now());
        note(journal, entry, ended ? null : series, assignment);
        Allocation rest = open(journal, entry);
        if (ended
                && rest.amount().isPositive()
                && rest.credit().origin() != null
                && possibleReversal(journal, entry, true).isEmpty()) {
            sendBack(journal, entry, merchant, OutboundTerms.Note.SERIES_ENDED);
        }
    }

    /** Pays a series' open payments, oldest first, as far as the money goes. */
    static List<Assignment.Part> paySeries(Journal journal, SeriesId series, Allocation money, Book from) {
        List<Payment> open = journal.payments().stream()
                .filter(payment -> series.equals(payment.terms().series())
                        && (payment.isOpenInSeries() || payment.mayBeRetriedAt(journal.now())))
                .sorted(Comparator.comparing(payment -> payment.id().value()))
                .toList();
        List<Assignment.Part> paid = new ArrayList<>();
        Money left = money.amount();
        for (Payment payment : open) {
            Money part = left.min(payment.wanted());
            if (part.isPositive()) {
                Receipts.receive(journal, payment.id(), money.part(part), from);
                paid.add(new Assignment.Part(payment.id(), part.minorUnits()));
                left = left.minus(part);
            }
        }
        return paid;
    }

    /** Moves money to a place that is no more than a ledger account. */
    static void allocate(Journal journal, Allocation money, Place to, Book from, String kind) {
        Allocation moved = journal.allocations().move(money, to);
        journal.post(posting(kind, moved, money.credit().bookingDate())
                .move(money.amount(), from, bookOf(moved), kind.equals(TOP_UP) ? Purpose.TOP_UP : Purpose.ADJUSTMENT));
    }

    static Book bookOf(Allocation money) {
        return bookOf(money.place(), money.credit().account());
    }

    static Posting posting(String kind, Allocation money, LocalDate day) {
        return posting(kind, money.credit().mode(), money.place().account(), money.amount(), day);
    }

    /** Keeps a credit's entry open for just what the credit has in suspense, and makes one if there is none. */
    static void follow(Journal journal, Credit credit) {
        Money open = journal.allocations().at(credit, Place.SUSPENSE).amount();
        Unmatched entry = journal.entryOf(credit)
                .map(known -> CustomerMoney.showCredit(journal, known))
                .orElseGet(() -> open.isPositive() ? standIn(journal, credit) : null);
        if (entry == null || entry.status() == Unmatched.Status.WITHDRAWN) {
            return;
        }
        Unmatched.Status status = entry.status();
        if (open.isPositive()) {
            // What could not be sent back is for the operator to look at again.
            Assignment assignment = status == Unmatched.Status.RETURNED ? null : entry.assignment();
            journal.put(entry.with(new Unmatched.Handling(Unmatched.Status.OPEN, open, entry.series(), assignment)));
            return;
        }
        if (journal.allocations().unreversed(credit).isZero()) {
            status = Unmatched.Status.REVERSED;
        } else if (status != Unmatched.Status.RETURNED) {
            status = Unmatched.Status.ASSIGNED;
        }
        journal.put(entry.with(new Unmatched.Handling(status, open, null, entry.assignment())));
    }

    private static void sendBack(Journal journal, Unmatched entry, AccountId sender, OutboundTerms.Note note) {
        Outbound refund = UnaskedRefunds.ofSuspense(journal, open(journal, entry), sender, note);
        journal.put(entry.closed(Unmatched.Status.RETURNED, Assignment.to(refund.id(), journal.now())));
    }

    static boolean mayBeReversed(Journal journal, Unmatched entry) {
        return possibleReversal(journal, entry, false).isPresent();
    }

    static void refuseIfPerhapsReversed(Journal journal, Unmatched entry, boolean leaves) {
        possibleReversal(journal, entry, leaves).ifPresent(debit -> {
            throw Problem.conflict(
                    "may_be_reversed",
                    "The debit " + debit.id()
                            + " may have taken this credit back. Assign that debit first: to the credit_id "
                            + entry.credit() + " if it did.");
        });
    }

    /** @param leaves whether the money is about to leave, for which any reversal of that amount is doubt enough */
    private static Optional<Unmatched> possibleReversal(Journal journal, Unmatched entry, boolean leaves) {
        Credit credit = open(journal, entry).credit();
        return journal.entries().stream()
                .filter(debit -> debit.account().equals(entry.account())
                        && debit.open().negated().equals(credit.amount()))
                .filter(debit ->
                        Recalls.fit(debit.entry(), Matcher.references(debit.entry(), Map.of()), credit, false) > 0
                                || (leaves && Recalls.couldReverse(debit.entry(), credit)))
                .findFirst();
    }

    /** Its status and open amount follow when the journal closes. */
    static void note(Journal journal, Unmatched entry, @Nullable SeriesId series, @Nullable Assignment assignment) {
        journal.put(entry.with(new Unmatched.Handling(entry.status(), entry.open(), series, assignment)));
    }

    static Allocation open(Journal journal, Unmatched entry) {
        return journal.allocations().at(journal.allocations().credit(requireNonNull(entry.credit())), Place.SUSPENSE);
    }

    private static Unmatched standIn(Journal journal, Credit credit) {
        PaymentView.Payer payer = requireNonNullElse(credit.payer(), Credit.UNKNOWN_PAYER);
        return new Unmatched(
                UnmatchedId.next(journal.nextMoment()),
                credit.mode(),
                credit.account(),
                null,
                new BankEntry(
                        credit.bookingDate(),
                        credit.amount(),
                        null,
                        null,
                        "Back in suspense",
                        payer.name(),
                        payer.iban()),
                credit.id(),
                false,
                journal.now(),
                new Unmatched.Handling(Unmatched.Status.OPEN, credit.amount(), null, null),
                null);
    }

    static Place placeOf(Assignment assignment) {
        return switch (requireNonNull(assignment.ledgerAccount())) {
            case AVAILABLE -> Place.topUp(requireNonNull(assignment.accountId()));
            case FEES -> Place.of(Use.FEES);
            case OWN_FUNDS -> Place.of(Use.OWN_FUNDS);
            default -> Place.of(Use.OPERATOR_FUNDS);
        };
    }

    static Book bookOf(Place place, CollectionAccountId account) {
        return switch (place.use()) {
            case SUSPENSE -> Book.of(LedgerAccount.SUSPENSE, account);
            case TOP_UP -> Book.of(LedgerAccount.AVAILABLE, requireNonNull(place.account()));
            case OPERATOR_FUNDS, OWN_FUNDS -> Book.of(LedgerAccount.OPERATOR_FUNDS, account);
            case CUSTOMER_CREDIT -> Book.of(LedgerAccount.CUSTOMER_CREDIT, account);
            case FEES -> Book.FEES;
            default -> throw new IllegalArgumentException(place.use() + " has no book of its own");
        };
    }

    static Posting posting(String kind, Mode mode, @Nullable AccountId account, Money amount, LocalDate day) {
        return Posting.of(
                kind, amount.currency(), new Posting.About(mode, account, null, null, TraceParent.start()), day);
    }

    private static void requireOwnersLedgerAccount(Journal journal, Unmatched entry, @Nullable LedgerAccount account) {
        boolean own = journal.policy(entry.account()).isOwn();
        if (account != null && own != (account == LedgerAccount.OWN_FUNDS)) {
            throw Problem.invalid(
                    "ledger_account",
                    own ? "must be own_funds on an own account" : "must be operator_funds, fees or available");
        }
    }

    private static void requireFit(Journal journal, Payment payment, Unmatched entry) {
        require(
                payment.mode() == entry.mode()
                        && payment.currency().equals(entry.open().currency()),
                "The payment " + payment.id() + " is in another currency or mode.");
        require(
                !payment.isDirect(),
                "The payment " + payment.id() + " goes straight to a merchant's or reseller's own account.");
        require(
                Objects.equals(
                        payment.details().accountOwner(),
                        journal.policy(entry.account()).owner()),
                "The payment " + payment.id() + " is to be paid into a bank account of somebody else's.");
    }

    private static void requireFit(Outbound outbound, Unmatched entry) {
        require(
                outbound.terms().collectionAccount().equals(entry.account()),
                "It was not sent from the account that this entry is on.");
        require(
                OutboundEntries.awaits(outbound, entry.open()),
                "It is " + Json.name(outbound.status()) + ", and awaits no such entry. If it left all the same, assign"
                        + " the debit to the refund or payout that replaces it, or to its account's available balance.");
        require(!entry.open().exceeds(outbound.terms().amount()), "More cannot come back than was sent.");
    }

    static void require(boolean holds, String otherwise) {
        if (!holds) {
            throw Problem.conflict("not_assignable", otherwise);
        }
    }
}
