package dev.girolane.model.feed;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.girolane.model.PostalAddress;
import dev.girolane.money.Bic;
import dev.girolane.money.CreditorReference;
import dev.girolane.money.Money;
import java.time.LocalDate;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * One booked line of a statement: a credit when the amount is positive. The other party is the payer of a credit.
 *
 * @param parts of a batch, or of an entry with itemised charges; they add up to the amount
 */
public record BankEntry(
        LocalDate bookingDate,
        Money amount,
        @Nullable String endToEndId,
        @Nullable String structuredReference,
        String text,
        @Nullable String counterpartyName,
        @Nullable String counterpartyIban,
        Kind kind,
        List<BankEntry> parts,
        @Nullable Bic counterpartyBic,
        @Nullable PostalAddress counterpartyAddress,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable DebitMarks debit) {
    /** An entry is posted in one transaction, whose memory grows with its parts. */
    public static final int MOST_PARTS = 10_000;

    /** What the bank itself says the entry is. */
    public enum Kind {
        TRANSFER,
        REVERSAL,
        CHARGE_OR_INTEREST
    }

    public BankEntry {
        kind = requireNonNullElse(kind, Kind.TRANSFER);
        parts = requireNonNullElse(parts, List.of());
        if (!parts.isEmpty()
                && !parts.stream()
                        .map(BankEntry::amount)
                        .reduce(Money::plus)
                        .orElseThrow()
                        .equals(amount)) {
            throw new IllegalArgumentException("the parts of an entry must add up to it");
        }
    }

    public BankEntry(
            LocalDate bookingDate,
            Money amount,
            @Nullable String endToEndId,
            @Nullable String structuredReference,
            String text,
            @Nullable String counterpartyName,
            @Nullable String counterpartyIban) {
        this(
                bookingDate,
                amount,
                endToEndId,
                structuredReference,
                text,
                counterpartyName,
                counterpartyIban,
                Kind.TRANSFER,
                List.of());
    }

    public BankEntry(
            LocalDate bookingDate,
            Money amount,
            @Nullable String endToEndId,
            @Nullable String structuredReference,
            String text,
            @Nullable String counterpartyName,
            @Nullable String counterpartyIban,
            Kind kind,
            List<BankEntry> parts) {
        this(
                bookingDate,
                amount,
                endToEndId,
                structuredReference,
                text,
                counterpartyName,
                counterpartyIban,
                kind,
                parts,
                null,
                null);
    }

    public BankEntry(
            LocalDate bookingDate,
            Money amount,
            @Nullable String endToEndId,
            @Nullable String structuredReference,
            String text,
            @Nullable String counterpartyName,
            @Nullable String counterpartyIban,
            Kind kind,
            List<BankEntry> parts,
            @Nullable Bic counterpartyBic,
            @Nullable PostalAddress counterpartyAddress) {
        this(
                bookingDate,
                amount,
                endToEndId,
                structuredReference,
                text,
                counterpartyName,
                counterpartyIban,
                kind,
                parts,
                counterpartyBic,
                counterpartyAddress,
                null);
    }

    public BankEntry withParts(List<BankEntry> others) {
        return new BankEntry(
                bookingDate,
                amount,
                endToEndId,
                structuredReference,
                text,
                counterpartyName,
                counterpartyIban,
                kind,
                others,
                counterpartyBic,
                counterpartyAddress,
                debit);
    }

    public BankEntry with(@Nullable DebitMarks marks) {
        return new BankEntry(
                bookingDate,
                amount,
                endToEndId,
                structuredReference,
                text,
                counterpartyName,
                counterpartyIban,
                kind,
                parts,
                counterpartyBic,
                counterpartyAddress,
                marks);
    }

    /** A part of its amount, described as it is. */
    public BankEntry share(Money part, Kind as) {
        return new BankEntry(
                bookingDate,
                part,
                endToEndId,
                structuredReference,
                text,
                counterpartyName,
                counterpartyIban,
                as,
                List.of(),
                counterpartyBic,
                counterpartyAddress,
                debit);
    }

    /** The BIC and the address go too, since they describe that account. */
    public BankEntry withoutCounterpartyIban() {
        return new BankEntry(
                        bookingDate, amount, endToEndId, structuredReference, text, counterpartyName, null, kind, parts)
                .with(debit);
    }

    /** What is matched and posted: its parts, or else itself. */
    public List<BankEntry> split() {
        return parts.isEmpty() ? List.of(this) : parts;
    }

    @Override
    public String toString() {
        return "BankEntry[" + bookingDate + ", " + amount + "]";
    }

    /** Without the other party and its parts, and with only the references left of its text. */
    public BankEntry withoutPersonalData() {
        String references = CreditorReference.findIn(text, amount.currency()).stream()
                .map(CreditorReference::value)
                .sorted()
                .collect(Collectors.joining(" "));
        return new BankEntry(
                bookingDate, amount, endToEndId, structuredReference, references, null, null, kind, List.of());
    }
}
