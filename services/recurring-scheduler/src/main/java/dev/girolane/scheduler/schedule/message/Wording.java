package dev.girolane.scheduler.schedule.message;

import dev.girolane.model.payment.PaymentView;
import dev.girolane.money.Money;
import dev.girolane.scheduler.schedule.rules.Schedule;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.time.format.FormatStyle;
import java.util.List;
import java.util.Locale;
import java.util.ResourceBundle;
import java.util.stream.Collectors;

/** The sentences about one schedule, in its customer's language or else in English. */
public final class Wording {
    // The server's own locale must have no say.
    private static final ResourceBundle.Control NO_FALLBACK =
            ResourceBundle.Control.getNoFallbackControl(ResourceBundle.Control.FORMAT_PROPERTIES);
    private static final int DATES_SHOWN = 4;

    private final Schedule schedule;
    private final ResourceBundle sentences;
    private final Locale locale;

    public Wording(Schedule schedule) {
        Locale asked = Locale.forLanguageTag(schedule.terms().recipient().locale());
        this.schedule = schedule;
        this.sentences = ResourceBundle.getBundle("wording", asked, NO_FALLBACK);
        boolean spoken = !sentences.getLocale().getLanguage().isEmpty()
                || (asked.getLanguage().equals("en") && !asked.getCountry().isEmpty());
        this.locale = spoken ? asked : Locale.UK;
    }

    public String language() {
        return locale.getLanguage();
    }

    /** About the schedule's next cycle. */
    public String say(String key) {
        return say(key, schedule.terms().price().due(), schedule.place().nextDate());
    }

    String say(String key, Money amount, LocalDate date) {
        return String.format(
                locale,
                sentences.getString(key),
                schedule.header().merchant().name(),
                amount.format(locale),
                written(date));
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
                                .map(this::written)
                                .collect(Collectors.joining(", ")));
    }

    private String written(LocalDate date) {
        return DateTimeFormatter.ofLocalizedDate(FormatStyle.LONG)
                .withLocale(locale)
                .format(date);
    }
}
