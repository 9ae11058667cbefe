package dev.girolane.scheduler.schedule.message;

import dev.girolane.model.payment.PaymentView;
import dev.girolane.money.Money;
import dev.girolane.runtime.language.Language;
import dev.girolane.runtime.language.Phrasebook;
import dev.girolane.runtime.language.Words;
import dev.girolane.scheduler.schedule.rules.Schedule;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The sentences about one schedule, in its customer's language or else in English. */
public final class Wording {
    public static final Phrasebook PHRASES = new Phrasebook(Wording.class, "phrases", List.of(Language.values()));
    public static final int DATES_SHOWN = 4;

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

    public Words words() {
        return words;
    }

    /** About the schedule's next cycle. */
    public String say(String key) {
        return say(key, schedule.terms().price().due(), schedule.place().nextDate());
    }

    public String say(String key, Money amount, LocalDate date) {
        return words.fill(key, schedule.header().merchant().name(), words.amount(amount), words.day(date));
    }

    /** All that the customer's bank asks for. */
    public List<String> standingOrder(PaymentView.Transfer transfer, List<LocalDate> dates) {
        PaymentView.Transfer.Detail reference =
                transfer.referenceIn(schedule.terms().price().due().currency());
        List<String> lines = new ArrayList<>(List.of(say(
                "standing_order",
                schedule.terms().price().due(),
                dates.isEmpty() ? schedule.place().nextDate() : dates.get(0))));
        Stream.concat(transfer.account().stream(), Stream.of(reference))
                .map(detail ->
                        (detail.translated() ? say(detail.label()) : detail.label() + ":") + " " + detail.typed())
                .forEach(lines::add);
        lines.add(say("dates") + " " + dates.stream().map(words::day).collect(Collectors.joining(", ")));
        return lines;
    }
}
