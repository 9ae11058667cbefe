package dev.girolane.scheduler.schedule.message;

import dev.girolane.model.payment.PaymentView;
import dev.girolane.money.Money;
import dev.girolane.runtime.language.Language;
import dev.girolane.runtime.language.Phrasebook;
import dev.girolane.runtime.language.Words;
import dev.girolane.scheduler.schedule.rules.Schedule;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** The sentences about one schedule, in its customer's language or else in English. */
public final class Wording {
    static final Phrasebook PHRASES = new Phrasebook(Wording.class, "phrases", List.of(Language.values()));
    private static final int DATES_SHOWN = 4;

    private final Schedule schedule;
    private final Words words;

    public Wording(Schedule schedule) {
        Locale asked = Locale.forLanguageTag(schedule.terms().recipient().locale());
        this.schedule = schedule;
        this.words = Language.withCode(asked.getLanguage())
                .filter(language ->
                        language != Language.EN || !asked.getCountry().isEmpty())
                .map(language -> PHRASES.in(language, asked))
                .orElseGet(() -> PHRASES.in(Language.EN, Locale.UK));
    }

    public String language() {
        return words.locale().getLanguage();
    }

    /** About the schedule's next cycle. */
    public String say(String key) {
        return say(key, schedule.terms().price().due(), schedule.place().nextDate());
    }

    String say(String key, Money amount, LocalDate date) {
        return words.fill(key, schedule.header().merchant().name(), words.amount(amount), words.day(date));
    }

    /** All that the customer's bank asks for. */
    public List<String> standingOrder(PaymentView.Transfer transfer) {
        return List.of(
                say("standing_order"),
                say("beneficiary") + " " + transfer.beneficiary(),
                "IBAN: " + transfer.iban(),
                say("reference") + " " + transfer.reference(),
                say("dates") + " "
                        + schedule.nextDates(DATES_SHOWN).stream()
                                .map(words::day)
                                .collect(Collectors.joining(", ")));
    }
}
