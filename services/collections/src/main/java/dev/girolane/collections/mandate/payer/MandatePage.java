package dev.girolane.collections.mandate.payer;

import static java.util.Objects.requireNonNull;

import dev.girolane.collections.core.debit.Mandate;
import dev.girolane.collections.payin.branding.Brand;
import dev.girolane.collections.payin.checkout.DebitStory;
import dev.girolane.collections.payin.checkout.MandateText;
import dev.girolane.model.Mode;
import dev.girolane.model.debit.DebitScheme;
import dev.girolane.model.debit.MandateStatus;
import dev.girolane.model.json.Json;
import dev.girolane.money.TransferScheme;
import dev.girolane.runtime.language.Language;
import dev.girolane.runtime.language.Words;
import dev.girolane.web.page.Urls;
import java.net.URI;
import java.text.Collator;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A mandate as whoever has its link sees it. Templates escape all of this. */
public final class MandatePage {
    private final Parties parties;
    private final Step step;
    private final Words words;
    private final Brand brand;
    private final AccountForm form;

    enum Step {
        SIGN,
        LINK_ENDED,
        SHOW,
        CHANGE_ACCOUNT,
        ASK_TO_CANCEL
    }

    public record Input(
            String name,
            String label,
            String type,
            String autocomplete,
            String value,
            boolean required,
            @Nullable String fault) {}

    public record Choice(String code, String name, boolean chosen) {}

    MandatePage(Parties parties, Step step, Words words, Brand brand, AccountForm form) {
        this.parties = parties;
        this.step = step;
        this.words = words;
        this.brand = brand;
        this.form = form;
    }

    public String say(String key) {
        return words.say(key);
    }

    public String code() {
        return words.language().code();
    }

    public Brand brand() {
        return brand;
    }

    public AccountForm form() {
        return form;
    }

    public MandateText text() {
        return parties.text(words);
    }

    public String path() {
        return parties.stored().path();
    }

    /** Keeps the payer's language. */
    public String link(String suffix) {
        return path() + suffix + "?lang=" + words.locale().toLanguageTag();
    }

    public String merchant() {
        return parties.merchant();
    }

    public String initial() {
        return Character.toString(Character.toUpperCase(merchant().codePointAt(0)));
    }

    public boolean sandbox() {
        return parties.mandate().mode() == Mode.SANDBOX;
    }

    public boolean signs() {
        return step == Step.SIGN;
    }

    public boolean changesAccount() {
        return step == Step.CHANGE_ACCOUNT;
    }

    public boolean asksToCancel() {
        return step == Step.ASK_TO_CANCEL;
    }

    public boolean active() {
        return parties.mandate().status() == MandateStatus.ACTIVE;
    }

    public boolean canChangeAccount() {
        return SignMandate.takesAnotherAccount(parties.stored());
    }

    public boolean canCancel() {
        return account() != null && !parties.mandate().hasEnded();
    }

    public boolean tellsTheBank() {
        return parties.mandate().scheme() == DebitScheme.B2B && (active() || signs() || changesAccount());
    }

    public String state() {
        return say(
                step == Step.LINK_ENDED
                        ? "mandate.link_ended"
                        : "mandate." + Json.name(parties.mandate().status()));
    }

    /** Why it is blocked, and whom to turn to where this page can do nothing. */
    public List<String> advice() {
        List<String> lines = new ArrayList<>();
        if (parties.mandate().status() == MandateStatus.BLOCKED) {
            lines.add(DebitStory.reason(parties.mandate().reasonCode(), words));
        }
        if (parties.mandate().status() == MandateStatus.CANCELLED) {
            lines.add(say("mandate.still_owed"));
        } else if (!canChangeAccount()) {
            lines.add(words.fill("debit.ask", merchant()));
        }
        return lines;
    }

    public String linkUntil() {
        return words.fill(
                "mandate.link_until", words.time(requireNonNull(parties.stored().linkEndsAt())));
    }

    /** Enough for its holder to know it. There is none before it is signed. */
    public @Nullable List<MandateText.Fact> account() {
        Mandate.Debtor debtor = parties.mandate().debtor();
        LocalDate signedOn = parties.mandate().signedOn();
        return debtor == null || signedOn == null
                ? null
                : List.of(
                        new MandateText.Fact(say("mandate.holder"), debtor.holder()),
                        new MandateText.Fact("IBAN", debtor.iban().masked()),
                        new MandateText.Fact(say("mandate.signed_on"), words.day(signedOn)));
    }

    public @Nullable URI successUrl() {
        URI url = parties.stored().successUrl();
        return url == null || !active()
                ? null
                : Urls.withParameter(url, "mandate_id", parties.stored().id().value());
    }

    public String returnTo() {
        return words.fill("return_to", merchant());
    }

    public List<Input> inputs() {
        List<Input> inputs = new ArrayList<>(
                List.of(input("holder", say("mandate.holder"), "name", true), input("iban", "IBAN", "off", true)));
        if (signs() && SignMandate.needsEmail(parties)) {
            inputs.add(input("email", say("mandate.email"), "email", true));
        }
        return inputs;
    }

    public boolean opensAddress() {
        return form.usesAddress() || !TransferScheme.isInEea(parties.creditor().iban());
    }

    public List<Input> addressInputs() {
        return List.of(
                input("bic", "BIC", "off", false),
                input("street", say("mandate.street"), "address-line1", false),
                input("post_code", say("mandate.post_code"), "postal-code", false),
                input("town", say("mandate.town"), "address-level2", false));
    }

    public List<Choice> countries() {
        return Stream.of(Locale.getISOCountries())
                .map(code -> new Choice(
                        code,
                        Locale.forLanguageTag("und-" + code).getDisplayCountry(words.locale()),
                        code.equals(form.value("country"))))
                .sorted(Comparator.comparing(Choice::name, Collator.getInstance(words.locale())))
                .toList();
    }

    /** A tick is kept only for the text that it was given to. */
    public boolean agreed() {
        return form.value("agreed").equals(text().digest());
    }

    public @Nullable String agreementFault() {
        return !form.isWrong("agreed")
                ? null
                : say(form.value("agreed").isEmpty() ? "mandate.must_agree" : "mandate.changed");
    }

    public List<Choice> languages() {
        return Language.OF_EVERY_PAGE.stream()
                .map(language -> new Choice(language.code(), language.ownName(), language == words.language()))
                .toList();
    }

    private Input input(String name, String label, String autocomplete, boolean required) {
        String fault = !form.isWrong(name) ? null : say(name.equals("iban") ? "mandate.bad_iban" : "mandate.bad_field");
        return new Input(
                name, label, name.equals("email") ? "email" : "text", autocomplete, form.value(name), required, fault);
    }
}
