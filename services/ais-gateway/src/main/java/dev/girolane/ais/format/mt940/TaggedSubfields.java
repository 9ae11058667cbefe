package dev.girolane.ais.format.mt940;

import dev.girolane.ais.entry.DebitFacts;
import dev.girolane.ais.entry.DebitFactsBuilder;
import dev.girolane.ais.entry.Party;
import dev.girolane.ais.entry.ReturnReasons;
import dev.girolane.ais.entry.TransactionCode;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Field 86 as Dutch banks lay it out. A payer can type a tag into the end-to-end id, the name and the remittance, so the other
 * party is taken only from a tag that none of those can hold.
 */
record TaggedSubfields(String field, List<MatchResult> tags) {
    /** A tag may share its first slash with the one before it. */
    private static final Pattern TAG = Pattern.compile(
            "/(TRTP|RTYP|IBAN|BBAN|BIC|NAME|REMI|EREF|CNTP|ORDP|BENM|MARF|CSID|ADDR|PREF|RTRN|PURP|ULTD|ULTC|ID|ISDT|NRTX)(?=/)");

    private static final Set<String> PARTIES = Set.of("CNTP", "ORDP", "BENM");
    private static final Set<String> TYPED =
            Set.of("EREF", "NAME", "ADDR", "REMI", "ULTD", "ULTC", "CNTP", "ORDP", "BENM");

    /** How far from its start the bank's next tags can be: the id has 35 characters at most. */
    private static final int REACH_OF_END_TO_END_ID = 50;

    static boolean opens(String field) {
        return TAG.matcher(field.strip()).lookingAt();
    }

    static Optional<Narrative> read(String field, boolean credit) {
        return opens(field)
                ? Optional.of(
                        new TaggedSubfields(field, TAG.matcher(field).results().toList()).narrative(credit))
                : Optional.empty();
    }

    private Narrative narrative(boolean credit) {
        // A counterparty is its account, its bank, its name and its town.
        String[] party = setByBank("CNTP")
                .filter(tag -> before(tag).noneMatch(earlier -> is(earlier, Set.of("NAME", "ORDP", "BENM"))))
                .map(this::value)
                .orElse("")
                .split("/", -1);
        // On a direct debit the account follows the remittance.
        Optional<MatchResult> iban = first("IBAN")
                .filter(tag -> credit
                        ? before(tag).findAny().isPresent() && before(tag).noneMatch(earlier -> is(earlier, TYPED))
                        : before(tag).noneMatch(earlier -> is(earlier, TYPED))
                                || (named("IBAN").count() == 1
                                        && tags.stream().noneMatch(other -> is(other, PARTIES))));
        return new Narrative(
                first("REMI").map(this::value).orElse(field).replaceFirst("^(USTD//|STRD/\\w+/)", ""),
                setByBank("EREF")
                        .or(() -> named("EREF").reduce((earlier, later) -> later))
                        .map(this::value)
                        .orElse(null),
                party.length > 2 ? party[2] : name(),
                Narrative.iban(iban.map(this::value).orElse(party[0])),
                Party.bicIn(iban.isPresent() ? bicAfter(iban.get()) : party.length > 1 ? party[1] : null),
                "",
                debit(credit));
    }

    /** Whoever draws on the account chooses the mandate's id and could type a reason into it, so only the field's first tag proves a return. */
    private DebitFacts debit(boolean credit) {
        MatchResult opening = tags.get(0);
        boolean collected =
                credit && is(opening, Set.of("TRTP")) && value(opening).startsWith("SEPA Incasso");
        Function<String, Optional<String>> read = name -> first(name)
                .filter(tag -> before(tag).noneMatch(earlier -> is(earlier, credit ? TYPED : Set.of("REMI"))))
                .map(this::value);
        boolean returned =
                is(opening, Set.of("RTYP", "RTRN")) && read.apply("MARF").isPresent();
        return DebitFactsBuilder.debitFacts()
                .code(returned ? TransactionCode.UNPAID : collected ? TransactionCode.COLLECTED : TransactionCode.NONE)
                .mandate(read.apply("MARF").orElse(null))
                .batch(read.apply("PREF").orElse(null))
                .reason(ReturnReasons.of(read.apply("RTRN").orElse(null)))
                .build();
    }

    /** Only the tag that directly follows the account is the bank's as surely as the account is. */
    private @Nullable String bicAfter(MatchResult iban) {
        int next = tags.indexOf(iban) + 1;
        return next < tags.size() && is(tags.get(next), Set.of("BIC")) ? value(tags.get(next)) : null;
    }

    private @Nullable String name() {
        return setByBank("NAME")
                .filter(tag -> before(tag).noneMatch(earlier -> is(earlier, Set.of("CNTP", "ULTD", "ULTC"))))
                .map(this::value)
                .orElse(null);
    }

    /** Finds the first such tag, unless a payer could have typed it into the remittance or the end-to-end id. */
    private Optional<MatchResult> setByBank(String name) {
        return first(name)
                .filter(tag ->
                        before(tag).noneMatch(earlier -> is(earlier, Set.of("REMI"))) && !mayBeInEndToEndId(tag));
    }

    private boolean mayBeInEndToEndId(MatchResult tag) {
        MatchResult id = first("EREF").orElse(null);
        return id != null
                && id.start() < tag.start()
                && tags.stream()
                        .filter(rival -> rival.start() > tag.start() && is(rival, PARTIES))
                        .anyMatch(rival -> rival.start() - id.end() <= REACH_OF_END_TO_END_ID);
    }

    private String value(MatchResult tag) {
        int next = tags.indexOf(tag) + 1;
        int end = next < tags.size() ? tags.get(next).start() : field.length();
        return field.substring(Math.min(tag.end() + 1, end), end).replaceAll("/++$", "");
    }

    private Optional<MatchResult> first(String name) {
        return named(name).findFirst();
    }

    private Stream<MatchResult> named(String name) {
        return tags.stream().filter(tag -> tag.group(1).equals(name));
    }

    private Stream<MatchResult> before(MatchResult tag) {
        return tags.stream().takeWhile(earlier -> earlier.start() < tag.start());
    }

    private static boolean is(MatchResult tag, Set<String> names) {
        return names.contains(tag.group(1));
    }
}
