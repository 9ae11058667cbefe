package dev.girolane.ais.statement;

import dev.girolane.ais.entry.SourceEntry;
import dev.girolane.ais.entry.StagedEntries;
import dev.girolane.ais.feed.Feed;
import dev.girolane.ais.format.StatementHandler;
import dev.girolane.ais.format.StatementHandler.Balance;
import dev.girolane.model.feed.BankEntry;
import dev.girolane.model.id.CollectionAccountId;
import dev.girolane.model.statement.StatementAccount;
import dev.girolane.model.statement.StatementPreview;
import dev.girolane.model.statement.StatementView;
import dev.girolane.model.statement.StatementViewBuilder;
import dev.girolane.money.Money;
import dev.girolane.tables.UnreadableFile;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Currency;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.apache.kafka.common.header.Header;
import org.jspecify.annotations.Nullable;

/** Takes what a file holds as it is read: sums it, checks its balances, and stages the entries of known accounts. It blocks. */
final class StageStatements implements StatementHandler {
    private static final int MOST_WARNINGS = 50;
    private static final int SAMPLE = 10;
    private static final int MOST_STATEMENTS = 20_000;

    private final Accounts accounts;
    private final StagedEntries staged;
    private final Horizon horizon;
    private final FileLayout layout;
    private final List<StatementPreview.Entry> sample = new ArrayList<>();
    private final Map<Currency, Long> beforeOpening = new HashMap<>();
    private final Set<String> warnings = new LinkedHashSet<>();
    private final Map<Currency, StatementView.Total> totals =
            new TreeMap<>(Comparator.comparing(Currency::getCurrencyCode));
    private final List<StatementPart> parts = new ArrayList<>();
    private final Map<CollectionAccountId, Integer> continuable = new HashMap<>();
    private final Map<Currency, Optional<StatementPart>> current = new HashMap<>();
    private final Map<Currency, Long> sums = new HashMap<>();
    private final Map<Currency, Set<String>> namedAccounts = new HashMap<>();
    private final Set<Currency> assumedIn = new HashSet<>();
    private final Set<String> leftOut = new LinkedHashSet<>();
    private @Nullable UnreadableFile firstUnknown;
    private @Nullable UnreadableFile ofNoAccount;
    private Header header = new Header(null, "", false, false);
    private int nextNumber;
    private long ofUnknownAccounts;

    StageStatements(Accounts accounts, StagedEntries staged, Horizon horizon, FileLayout layout) {
        this.layout = layout;
        this.accounts = accounts;
        this.staged = staged;
        this.horizon = horizon;
    }

    @Override
    public void format(String name) {
        layout.format(name);
    }

    @Override
    public void layout(Layout table) {
        layout.layout(table);
    }

    @Override
    public void nextFile() {
        continuable.clear();
    }

    @Override
    public void start(Header next) {
        header = next;
        current.clear();
        sums.clear();
        beforeOpening.clear();
    }

    @Override
    public void entry(SourceEntry sourceEntry) {
        BankEntry entry = sourceEntry.entry();
        horizon.check(entry.bookingDate());
        Currency currency = entry.amount().currency();
        long amount = entry.amount().minorUnits();
        totals.merge(
                currency,
                new StatementView.Total(currency, 1, Math.max(0, amount), Math.max(0, -amount)),
                StatementView.Total::plus);
        if (sample.size() < SAMPLE) {
            sample.add(StatementPreview.Entry.of(entry));
        }
        sums.merge(currency, amount, Math::addExact);
        StatementPart part = partIn(currency).orElse(null);
        if (part == null) {
            ofUnknownAccounts++;
        } else if (entry.bookingDate().isBefore(part.feed().request().firstDay())) {
            beforeOpening.merge(currency, amount, Math::addExact);
            warn("Entries before " + part.feed().request().firstDay() + ", the opening date of "
                    + part.feed().request().iban() + ", were left out.");
        } else {
            current.put(currency, Optional.of(part.plus(entry)));
            staged.add(
                    part.numbers().get(0), sourceEntry.on(part.feed().request().iban()), header.newestFirst());
            if (staged.isFull()) {
                staged.flush().await().indefinitely();
            }
        }
    }

    @Override
    public void end(@Nullable Balance opening, @Nullable Balance closing) {
        if (opening != null
                && closing != null
                && opening.amount().currency().equals(closing.amount().currency())) {
            Money expected = opening.amount()
                    .plus(new Money(
                            sums.getOrDefault(opening.amount().currency(), 0L),
                            opening.amount().currency()));
            if (!expected.equals(closing.amount())) {
                warn("The balances of statement " + UnreadableFile.quote(header.label())
                        + " do not add up: its entries lead from " + opening.amount() + " to " + expected
                        + ", and it closes with " + closing.amount() + ".");
            }
        }
        if (closing != null) {
            partIn(closing.amount().currency());
        }
        Balance latest = closing == null ? null : horizon.limit(closing);
        current.values().stream()
                .flatMap(Optional::stream)
                .forEach(part -> keep(part.between(
                        opening,
                        latest,
                        beforeOpening.getOrDefault(part.feed().request().currency(), 0L))));
    }

    @Override
    public void warn(String warning) {
        if (warnings.size() < MOST_WARNINGS) {
            warnings.add(warning);
        }
    }

    /** Whether a statement was taken for the given account's on the sender's word, in a file that turned out to name several. */
    boolean assumedTooMuch() {
        return assumedIn.stream()
                .anyMatch(currency ->
                        namedAccounts.getOrDefault(currency, Set.of()).size() > 1);
    }

    /** Refuses a file that has nothing for any collection account, or entries that could be any account's. A dry run may preview any account's statement. */
    void finish(boolean dryRun) {
        if (ofNoAccount != null && !dryRun) {
            throw ofNoAccount;
        }
        if (!parts.isEmpty()) {
            warnings.addAll(leftOut);
        } else if (firstUnknown != null && !dryRun) {
            throw firstUnknown;
        } else if (firstUnknown != null && accounts.currency().isPresent()) {
            warnings.add("An import would be refused. " + firstUnknown.getMessage());
        }
    }

    List<StatementPart> parts() {
        return parts;
    }

    List<StatementPreview.Entry> sample() {
        return sample;
    }

    /** Entries of an account that is not known count as new. */
    StatementView result(String format, List<StatementAccount> merged, Instant now) {
        return StatementViewBuilder.statementView()
                .format(format)
                .newEntries(
                        parts.isEmpty()
                                ? ofUnknownAccounts
                                : merged.stream()
                                        .mapToLong(StatementAccount::newEntries)
                                        .sum())
                .warnings(List.copyOf(warnings))
                .totals(List.copyOf(totals.values()))
                .createdAt(now)
                .accounts(merged)
                .build();
    }

    private void keep(StatementPart part) {
        Integer last = continuable.get(part.feed().id());
        if (last != null && parts.get(last).leadsTo(part)) {
            parts.set(last, parts.get(last).then(part));
        } else {
            continuable.put(part.feed().id(), parts.size());
            parts.add(part);
        }
    }

    private Optional<StatementPart> partIn(Currency currency) {
        return current.computeIfAbsent(currency, first -> {
            Optional<Feed> feed = accounts.find(header.account(), currency);
            noteAccount(currency, feed.isPresent());
            feed.map(known -> known.request().iban())
                    .filter(iban -> accounts.given() != null && !iban.equals(accounts.given()))
                    .ifPresent(iban -> warn("The file has entries of " + iban + ". They go to that account, and not to "
                            + accounts.given() + "."));
            if (nextNumber == MOST_STATEMENTS) {
                throw new UnreadableFile("One import may hold " + MOST_STATEMENTS + " statements at most.");
            }
            boolean named = header.account() != null && !accounts.assumes(header.account(), currency);
            StatementPart.Heading heading =
                    new StatementPart.Heading(header.label(), header.notification(), layout.format(), named);
            return feed.map(known -> StatementPart.start(known, heading, nextNumber++));
        });
    }

    private void noteAccount(Currency currency, boolean known) {
        String named = header.account();
        Set<String> seen = namedAccounts.computeIfAbsent(currency, first -> new HashSet<>());
        if (named != null && seen.size() < 2) {
            seen.add(Accounts.identity(named));
        }
        if (accounts.assumes(named, currency)) {
            assumedIn.add(currency);
        }
        if (known) {
            return;
        }
        if (named == null && accounts.given() == null) {
            ofNoAccount = accounts.unknown(null, currency);
        }
        if (firstUnknown == null) {
            firstUnknown = accounts.unknown(named, currency);
        }
        if (leftOut.size() < MOST_WARNINGS && !accounts.linked()) {
            leftOut.add("The entries in " + currency + (named == null ? "" : " of " + UnreadableFile.quote(named))
                    + " were left out, because they belong to no collection account.");
        }
    }
}
