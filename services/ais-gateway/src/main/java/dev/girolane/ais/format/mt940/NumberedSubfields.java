package dev.girolane.ais.format.mt940;

import dev.girolane.ais.entry.DebitFacts;
import dev.girolane.ais.entry.DebitFactsBuilder;
import dev.girolane.ais.entry.Party;
import dev.girolane.ais.entry.ReturnReasons;
import dev.girolane.ais.entry.TransactionCode;
import dev.girolane.money.Bic;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Field 86 as German and Polish banks lay it out. A payer can type a subfield's mark into the text or the name, so a subfield
 * that is repeated or out of order is not believed.
 */
record NumberedSubfields(List<Subfield> all) {
    private static final Pattern START =
            Pattern.compile("\\s*([A-Z]?\\d{2,4}|[A-Z]{3,4}(?=\\s*.00)|(?=.00))\\s*([?>~<^])[0-2]\\d");
    private static final Pattern END_TO_END = Pattern.compile("EREF\\+(.*?)(?=[A-Z]{4}[+:]|$)");
    private static final String KEYWORD = "(?=(?:EREF|KREF|MREF|CRED|DEBT|COAM|OAMT|ABWA|ABWE|IBAN|BIC)\\+|$)";
    private static final Pattern MANDATE = Pattern.compile("MREF\\+(.*?)" + KEYWORD);
    private static final Pattern BATCH = Pattern.compile("KREF\\+(.*?)" + KEYWORD);
    private static final Pattern ORIGINAL_AMOUNT =
            Pattern.compile("OAMT\\+ ?(?:EUR ?)?(\\d{1,9}[,.]\\d\\d)(?![\\d,.])");

    private static final int POSTING_TEXT = 0;
    private static final int FIRST_TEXT = 20;
    private static final int BANK = 30;
    private static final int ACCOUNT = 31;
    private static final int NAME = 32;
    private static final int MORE_NAME = 33;
    private static final int REASON = 34;
    private static final int IBAN = 38;

    record Subfield(int number, String value) {
        boolean isText() {
            return number / 10 == 2 || number / 10 == 6;
        }
    }

    static boolean opens(String field) {
        return START.matcher(field).lookingAt();
    }

    static Optional<Narrative> read(String field) {
        Matcher start = START.matcher(field);
        if (!start.lookingAt()) {
            return Optional.empty();
        }
        List<Subfield> all = Stream.of(
                        field.substring(start.start(2)).split(Pattern.quote(start.group(2)) + "(?=\\d\\d)"))
                .filter(one -> one.length() > 2)
                .map(one -> new Subfield(Integer.parseInt(one.substring(0, 2)), one.substring(2)))
                .toList();
        return Optional.of(new NumberedSubfields(all).narrative(start.group(1)));
    }

    private Narrative narrative(String businessCode) {
        String text = all.stream().filter(Subfield::isText).map(Subfield::value).collect(Collectors.joining());
        String references = text.split("SVWZ\\+", 2)[0];
        Matcher endToEnd = END_TO_END.matcher(references);
        String name = setByBank(NAME);
        return new Narrative(
                text.isBlank() ? Objects.toString(setByBank(POSTING_TEXT), "") : text,
                endToEnd.find() ? endToEnd.group(1) : null,
                name == null ? null : name + Objects.toString(setByBank(MORE_NAME), ""),
                iban(),
                bic(),
                businessCode,
                debit(references, TransactionCode.ofBusinessCode(businessCode)));
    }

    /** A payer can type a keyword into a transfer's end-to-end id, so they count only under the business code of a collection or its return. */
    private DebitFacts debit(String references, TransactionCode code) {
        if (!code.equals(TransactionCode.COLLECTED) && !code.equals(TransactionCode.UNPAID)) {
            return DebitFacts.NONE;
        }
        String original = find(ORIGINAL_AMOUNT, references);
        return DebitFactsBuilder.debitFacts()
                .code(TransactionCode.NONE)
                .mandate(find(MANDATE, references))
                .batch(find(BATCH, references))
                .reason(code.equals(TransactionCode.UNPAID) ? ReturnReasons.ofGermanKey(setByBank(REASON)) : null)
                .instructed(original == null ? null : Long.valueOf(original.replaceAll("\\D", "")))
                .build();
    }

    private static @Nullable String find(Pattern keyword, String references) {
        Matcher found = keyword.matcher(references);
        return found.find() ? found.group(1) : null;
    }

    /** The bank's code comes just before the account, and is believed only together with it. */
    private @Nullable Bic bic() {
        String bank = setByBank(BANK);
        return bank != null
                        && iban() != null
                        && places(ACCOUNT).equals(List.of(places(BANK).get(0) + 1))
                ? Party.bicIn(bank)
                : null;
    }

    /** Subfield 38 follows the name, where it could be typed, so it counts only if it agrees with the account number that comes before. */
    private @Nullable String iban() {
        String account = setByBank(ACCOUNT);
        String direct = Narrative.iban(account);
        if (direct != null) {
            return direct;
        }
        String iban = Narrative.iban(setByBank(IBAN));
        if (iban == null || account == null) {
            return null;
        }
        String bank = Objects.toString(setByBank(BANK), "").strip();
        return iban.endsWith(account.replace(" ", "")) && (!bank.matches("\\d+") || iban.contains(bank)) ? iban : null;
    }

    /** Returns a subfield's value if the bank must have written it: it occurs once, after all the text and in its proper order. */
    private @Nullable String setByBank(int number) {
        List<Integer> places = places(number);
        if (places.size() != 1) {
            return null;
        }
        int place = places.get(0);
        boolean textFollows = all.stream()
                .skip(place + 1L)
                .anyMatch(later -> later.number() >= FIRST_TEXT && later.number() < Math.min(number, MORE_NAME));
        boolean insideName =
                number == ACCOUNT && places(NAME).size() == 1 && places(NAME).get(0) < place;
        return textFollows || insideName ? null : all.get(place).value();
    }

    private List<Integer> places(int number) {
        return IntStream.range(0, all.size())
                .filter(place -> all.get(place).number() == number)
                .boxed()
                .toList();
    }
}
