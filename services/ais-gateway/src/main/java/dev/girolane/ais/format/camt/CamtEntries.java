package dev.girolane.ais.format.camt;

import static java.util.Objects.requireNonNullElse;

import dev.girolane.ais.entry.DebitFacts;
import dev.girolane.ais.entry.GermanCode;
import dev.girolane.ais.entry.Party;
import dev.girolane.ais.entry.SourceEntry;
import dev.girolane.ais.entry.TransactionCode;
import dev.girolane.ais.format.StatementHandler;
import dev.girolane.ais.format.Values;
import dev.girolane.model.feed.BankEntry;
import dev.girolane.model.id.BatchId;
import dev.girolane.money.Money;
import dev.girolane.tables.Dates;
import dev.girolane.tables.UnreadableFile;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads one entry, and splits it into its details and charges where those add up to it. */
final class CamtEntries {
    /** Where a detail's amount may stand. Banks differ in which of these is before charges. */
    private static final List<String> AMOUNTS =
            List.of("Amt", "AmtDtls/TxAmt/Amt", "AmtDtls/CntrValAmt/Amt", "AmtDtls/InstdAmt/Amt");

    private static final List<String> BATCH_IDS = List.of(
            "NtryDtls/Btch/PmtInfId",
            "NtryDtls/Btch/MsgId",
            "NtryDtls/TxDtls/Refs/PmtInfId",
            "NtryDtls/TxDtls/Refs/MsgId");

    private static final Node NO_DETAIL = new Node("TxDtls", 0, null, "", List.of());

    private final Node entry;
    private final Money amount;
    private final LocalDate day;
    private final List<Node> details;
    private final @Nullable String account;

    private CamtEntries(Node entry, @Nullable String account) {
        this.account = account;
        this.entry = entry;
        this.amount = signed(entry);
        this.day = day(entry, "BookgDt/Dt", "BookgDt/DtTm", "ValDt/Dt", "ValDt/DtTm");
        this.details = entry.all("NtryDtls/TxDtls").toList();
    }

    /** Reads an entry, or returns nothing if it is not booked. */
    static Optional<SourceEntry> read(Node entry, @Nullable String account, StatementHandler handler) {
        if (!requireNonNullElse(entry.text("Sts", "Sts/Cd", "Sts/Prtry"), "BOOK")
                .equalsIgnoreCase("BOOK")) {
            handler.warn("Entries that are not yet booked were left out.");
            return Optional.empty();
        }
        return Optional.of(new SourceEntry(
                SourceEntry.clean(entry.text("AcctSvcrRef")),
                valueDate(entry),
                new CamtEntries(entry, account).whole(handler)));
    }

    /** It only helps to recognise the entry, so a date such as 30 February does not refuse the file. */
    static @Nullable LocalDate valueDate(Node entry) {
        try {
            return entry.text("ValDt/Dt", "ValDt/DtTm") == null ? null : day(entry, "ValDt/Dt", "ValDt/DtTm");
        } catch (UnreadableFile noDate) {
            return null;
        }
    }

    static Money signed(Node node) {
        Node amount = node.first("Amt");
        String direction = requireNonNullElse(node.text("CdtDbtInd"), "").toUpperCase(Locale.ROOT);
        if (amount == null || !(direction.equals("CRDT") || direction.equals("DBIT"))) {
            throw new UnreadableFile(node.line(), node.name() + " needs an Amt, and a CdtDbtInd of CRDT or DBIT.");
        }
        return Values.money(
                amount.line(),
                amount.text(),
                Values.currency(amount.line(), amount.currency()),
                direction.equals("DBIT"));
    }

    /** Reads a day as the bank wrote it, and ignores any time and zone. */
    static LocalDate day(Node node, String... paths) {
        String text = requireNonNullElse(node.text(paths), "");
        try {
            return Dates.plausible(node.line(), LocalDate.parse(text.substring(0, Math.min(10, text.length()))));
        } catch (DateTimeException wrong) {
            throw new UnreadableFile(
                    node.line(),
                    node.name() + " needs a date such as 2027-01-31, and has " + UnreadableFile.quote(text) + ".");
        }
    }

    private BankEntry whole(StatementHandler handler) {
        if (details.size() > BankEntry.MOST_PARTS) {
            return tooManyDetails();
        }
        boolean batch = details.size() > 1
                || !requireNonNullElse(entry.text("NtryDtls/Btch/NbOfTxs"), "1").equals("1");
        List<BankEntry> parts = withCharges()
                .map(this::chargingReturns)
                .or(() -> batch ? asBatch() : Optional.empty())
                .orElse(List.of());
        if (!batch && parts.size() == 1) {
            return parts.get(0);
        }
        if (batch && parts.isEmpty() && !details.isEmpty()) {
            handler.warn("Line " + entry.line()
                    + ": the details of a batch do not add up to it, so it is kept whole"
                    + (isOwnCollection() ? "." : " and matches nothing."));
        }
        Node detail = batch || details.isEmpty() ? NO_DETAIL : details.get(0);
        return part(detail, amount, !batch || details.isEmpty(), batchId()).withParts(parts);
    }

    /** A collection of direct debits needs no details, since its id says which they are. */
    private BankEntry tooManyDetails() {
        BankEntry sum = part(NO_DETAIL, amount, false, batchId());
        if (sum.debit() == null || sum.debit().batch() == null) {
            throw new UnreadableFile(
                    entry.line(),
                    "one entry has more than 10,000 details. Ask the bank for batches of at most 10,000 transfers.");
        }
        return sum;
    }

    private @Nullable String batchId() {
        return amount.isPositive() ? CamtDebits.batch(entry) : null;
    }

    private boolean isOwnCollection() {
        return DebitFacts.ownBatchIn(batchId()) != null;
    }

    /**
     * The merchant bears the charges for its returned debit, so they stay with it. Those for a whole batch remain a part of their own.
     *
     * @param split one part for each detail, and last the charges
     */
    private List<BankEntry> chargingReturns(List<BankEntry> split) {
        List<Node> own = details.isEmpty() ? List.of(NO_DETAIL) : details;
        long total = -split.get(own.size()).amount().minorUnits();
        List<Long> each = own.size() == 1
                ? List.of(total)
                : own.stream().map(this::charges).toList();
        boolean allReturns = IntStream.range(0, own.size())
                .allMatch(at -> facts(own.get(at), null, null).isReturn(split.get(at)));
        if (!allReturns || total < 0 || each.stream().mapToLong(Long::longValue).sum() != total) {
            return split;
        }
        return IntStream.range(0, own.size())
                .mapToObj(at -> {
                    BankEntry bare = split.get(at);
                    Money booked = bare.amount().minus(new Money(each.get(at), amount.currency()));
                    return facts(own.get(at), null, -bare.amount().minorUnits()).mark(bare.share(booked, bare.kind()));
                })
                .toList();
    }

    /** A payment is credited gross, so amounts that differ from the entry by just the itemised charges are the ones to use. */
    private Optional<List<BankEntry>> withCharges() {
        long ofEntry = charges(entry);
        long ofDetails = details.stream().mapToLong(this::charges).reduce(0, Math::addExact);
        if (ofEntry == 0 && ofDetails == 0) {
            return Optional.empty();
        }
        List<Long> charges = List.of(ofEntry, ofDetails, ofEntry + ofDetails);
        return candidates()
                .filter(parts -> !rest(parts).isZero()
                        && charges.contains(Math.abs(rest(parts).minorUnits())))
                .findFirst()
                .map(parts -> plusRest(parts, "Bank charges", BankEntry.Kind.CHARGE_OR_INTEREST));
    }

    /** Splits a batch into its details. If they cover only some of the amount, the rest becomes a part with no reference. */
    private Optional<List<BankEntry>> asBatch() {
        String restText = "Part of a batch that the bank did not itemise";
        return candidates()
                .filter(parts -> rest(parts).isZero())
                .findFirst()
                .or(() -> candidates()
                        .filter(parts -> rest(parts).isPositive() == amount.isPositive() && !isOwnCollection())
                        .findFirst()
                        .map(parts -> plusRest(parts, restText, BankEntry.Kind.TRANSFER)));
    }

    /** Lists the possible splits: one for each place in which every detail has an amount. */
    private Stream<List<BankEntry>> candidates() {
        if (details.isEmpty()) {
            return AMOUNTS.stream()
                    .skip(1)
                    .flatMap(path -> amountOf(entry, List.of(path)).stream())
                    .map(gross -> List.of(part(NO_DETAIL, gross, true, batchId())));
        }
        return Stream.concat(AMOUNTS.stream().map(List::of), Stream.of(AMOUNTS))
                .map(this::partsWithAmountAt)
                .filter(parts -> parts.size() == details.size());
    }

    private List<BankEntry> partsWithAmountAt(List<String> paths) {
        boolean alone = details.size() == 1;
        return details.stream()
                .flatMap(detail -> amountOf(detail, paths).map(own -> part(detail, own, alone, null)).stream())
                .toList();
    }

    private Optional<Money> amountOf(Node detail, List<String> paths) {
        String direction = detail.text("CdtDbtInd");
        boolean debit = direction == null ? !amount.isPositive() : direction.equalsIgnoreCase("DBIT");
        return paths.stream()
                .map(detail::first)
                .filter(this::isInOwnCurrency)
                .findFirst()
                .map(found -> Values.money(found.line(), found.text(), amount.currency(), debit));
    }

    private long charges(Node node) {
        Stream<Node> items = node.first("Chrgs/Rcrd/Amt") != null
                ? node.all("Chrgs/Rcrd/Amt")
                : node.first("Chrgs/Amt") != null ? node.all("Chrgs/Amt") : node.all("Chrgs/TtlChrgsAndTaxAmt");
        return items.filter(this::isInOwnCurrency)
                .mapToLong(item -> Values.money(item.line(), item.text(), amount.currency(), false)
                        .minorUnits())
                .reduce(0, Math::addExact);
    }

    private boolean isInOwnCurrency(@Nullable Node money) {
        return money != null && amount.currency().getCurrencyCode().equalsIgnoreCase(money.currency());
    }

    /** @param alone whether what the entry says of itself is about this part only */
    private BankEntry part(Node detail, Money own, boolean alone, @Nullable String batch) {
        return facts(detail, batch, own.isNegative() ? instructed(detail, alone) : null)
                .mark(transfer(detail, own, alone));
    }

    private DebitFacts facts(Node detail, @Nullable String batch, @Nullable Long instructed) {
        // PostFinance gives the detail of a refund the code of the debit itself.
        TransactionCode code =
                code(entry).filter(TransactionCode::undoesDirectDebit).orElseGet(() -> codeOf(detail));
        return CamtDebits.of(entry, detail, code, batch, instructed);
    }

    /** Beside charges that do not explain the difference, the figure may or may not include them. */
    private @Nullable Long instructed(Node detail, boolean alone) {
        Node stated = detail.first("AmtDtls/InstdAmt/Amt");
        if (stated == null || !isInOwnCurrency(stated) || charges(detail) != 0 || (alone && charges(entry) != 0)) {
            return null;
        }
        try {
            return Values.money(stated.line(), stated.text(), amount.currency(), false)
                    .minorUnits();
        } catch (UnreadableFile noAmount) {
            return null;
        }
    }

    private BankEntry transfer(Node detail, Money own, boolean alone) {
        BankEntry.Kind kind = kind(detail, own.isPositive());
        Party other = Party.other(
                CamtParties.read(detail, "Dbtr"), CamtParties.read(detail, "Cdtr"), own.isPositive(), kind, account);
        String text = Stream.of(
                        detail.all("RmtInf/Ustrd"),
                        detail.all("RmtInf/Strd/AddtlRmtInf"),
                        detail.all("AddtlTxInf"),
                        alone ? entry.all("AddtlNtryInf") : Stream.<Node>empty(),
                        own.isNegative() && (alone || own.equals(amount)) ? ownBatchId() : Stream.<Node>empty())
                .flatMap(Function.identity())
                .map(Node::text)
                .collect(Collectors.joining(" "));
        String structured = detail.all("RmtInf/Strd/CdtrRefInf")
                .map(reference -> reference.text("Ref", "CdtrRef"))
                .filter(Objects::nonNull)
                .collect(Collectors.joining(" "));
        return new BankEntry(
                day,
                own,
                SourceEntry.clean(detail.text("Refs/EndToEndId")),
                SourceEntry.clean(structured),
                requireNonNullElse(SourceEntry.clean(text), ""),
                other.name(),
                other.iban(),
                kind,
                List.of(),
                other.bic(),
                other.address());
    }

    /** The id of a batch that Girolane sent, which is all that names a debit for the whole of it. */
    private Stream<Node> ownBatchId() {
        return BATCH_IDS.stream()
                .flatMap(entry::all)
                .filter(id -> !BatchId.findIn(id.text()).isEmpty())
                .limit(1);
    }

    private BankEntry.Kind kind(Node detail, boolean credit) {
        boolean flagged = Set.of("true", "1").contains(requireNonNullElse(entry.text("RvslInd"), ""))
                || detail.all("RtrInf").findAny().isPresent();
        return codeOf(detail).kind(credit, flagged);
    }

    private TransactionCode codeOf(Node detail) {
        return code(detail)
                .or(() -> code(entry))
                .or(() -> businessCode(detail))
                .or(() -> businessCode(entry))
                .orElse(TransactionCode.NONE);
    }

    private static Optional<TransactionCode> code(Node node) {
        return Optional.ofNullable(node.text("BkTxCd/Domn/Fmly/SubFmlyCd"))
                .map(subFamily ->
                        new TransactionCode(requireNonNullElse(node.text("BkTxCd/Domn/Fmly/Cd"), ""), subFamily));
    }

    private static Optional<TransactionCode> businessCode(Node node) {
        return GermanCode.in(node.text("BkTxCd/Prtry/Cd")).map(GermanCode::code);
    }

    private Money rest(List<BankEntry> parts) {
        return parts.stream().map(BankEntry::amount).reduce(amount, Money::minus);
    }

    private List<BankEntry> plusRest(List<BankEntry> parts, String text, BankEntry.Kind kind) {
        BankEntry last = new BankEntry(day, rest(parts), null, null, text, null, null, kind, List.of());
        return Stream.concat(parts.stream(), Stream.of(last)).toList();
    }
}
